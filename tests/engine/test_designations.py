import pytest
from hypothesis import given
from hypothesis import strategies as st

from standards.engine.calculating.designation import explain, product_warnings
from standards.engine.pack.loading import builtin_pack
from tests.engine.records import STANDARDS

FOLDING = {
    "structure": "frame",
    "drive": "centre",
    "drive_shaft": True,
    "twin_rotor": False,
    "folding": True,
    "working_width_cm": 450,
}


@pytest.mark.parametrize(
    ("standard", "code", "product"),
    [
        ("rotary-tiller", "1GKND-450", FOLDING),
        ("rotary-tiller", " １ｇｋｄｎ－４５０", FOLDING),
        ("rotary-tiller", "1GQ", {"structure": "reinforced"}),
        ("paddy-harrow", "1BSQL-70", {"drive": "chain", "working_width_cm": 70}),
        ("paddy-harrow", "1BSQ-70", {"drive": "gear", "working_width_cm": 70}),
        ("straw-chopper", "1JHY——Z260A", {"crop": "maize", "folding": True, "working_width_cm": 260}),
        ("straw-chopper", "1JH-180G", {"folding": False, "working_width_cm": 180}),
        ("digging-tiller", "1JSL-35A", {"working_width_cm": 35}),
    ],
)
def test_a_code_fills_the_products_fields(standard, code, product):
    explanation = explain(builtin_pack(standard), code)
    assert (explanation.product, explanation.unexplained) == (product, "")


def test_each_part_of_a_code_is_explained():
    parts = explain(builtin_pack("digging-tiller"), "1JSL-35B").parts
    assert [(part.code, part.meaning.zh) for part in parts[1:]] == [
        ("S", "手扶"),
        ("L", "履带式"),
        ("35", "35 cm"),
        ("B", "第 2 次改进"),
    ]


@given(st.sampled_from(STANDARDS), st.sampled_from(["", "1G", "1JH", "1J", "1BSQ"]), st.text(max_size=12))
def test_any_text_can_be_explained(standard, start, rest):
    explanation = explain(builtin_pack(standard), start + rest)
    assert explanation.recognised or not explanation.product


@pytest.mark.parametrize(
    ("product", "warned"),
    [
        ({"model": "1GKN-200", "working_width_cm": "200.0", "drive": "centre", "rated_power_kw": 100}, []),
        ({"model": "1GKN-200", "working_width_cm": 230, "drive": "side"}, ["drive", "working_width_cm"]),
        ({"model": "1GKND-450", "rated_power_kw": 99}, ["folding", "rated_power_kw"]),
        ({"model": "1GX-135", "rated_power_kw": 18}, []),
        ({"model": "1GX-136", "mass_kg": 100}, ["working_width_cm", "mass_kg_m"]),
        ({"model": "TURBO 9", "rated_power_kw": "much", "rotor_rpm": 351}, ["model", "rotor_rpm"]),
    ],
)
def test_the_code_the_declaration_and_table_1_are_compared(product, warned):
    assert [problem.place for problem in product_warnings(builtin_pack("rotary-tiller"), product)] == warned
