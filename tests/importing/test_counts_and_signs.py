from decimal import Decimal

import pytest

from standards.engine.pack.fields import Field
from standards.engine.problems import Invalid
from tests.importing.files import read, table
from trials.importing.spreadsheets.values import Converter, Habits


def converted(text, heading="", own=""):
    return Converter(Field(label="量 | Quantity", unit=own), heading, Habits())(text)


@pytest.mark.parametrize(
    ("text", "heading", "own", "value"),
    [
        *(("2.35", heading, "", 23_500) for heading in ("万次", "万", "×10⁴", "×10⁴ 次", "10^4次", "x104", "×10000")),
        *((text, "", "", 23_500) for text in ("2.35万", "2.35 万次", "2.35×10⁴", "2.35*10^4", "23.5千次")),
        ("2.35万", "万次", "", 23_500),
        ("23500次", "万次", "", 23_500),
        ("23500", "次", "万次", "2.35"),
        ("15.38", "×10³ N", "N", 15_380),
        ("1.2×10⁻²", "kN", "N", 12),
        ("1.5千克", "", "g", 1500),
        *((text, "", "", 2) for text in ("Ⅱ", "II", "ii级", "Ⅱ 级", "二级", "2级", "Grade II", "ＩＩ")),
    ],
)
def test_multipliers_and_numerals(text, heading, own, value):
    assert converted(text, heading, own) == Decimal(value)


@pytest.mark.parametrize(("text", "own"), [("3×104", ""), ("3×100", "cm"), ("2万次", "cm"), ("Ⅱ", "cm"), ("Ⅰ～Ⅱ", "")])
def test_what_only_looks_like_one_is_refused(text, own):
    with pytest.raises(Invalid):
        converted(text, own=own)


def test_a_loggers_negative_samples_are_read_and_told_of():
    result = read("rotary pto", "Torque (Nm),Speed (rpm)\n-2.5,540\n700,540\n710,540")
    assert (result.rows, result.findings.problems) == (table("torque_nm rpm; -2.5 540; 700 540; 710 540"), [])
    assert any("down to -2.5 N·m" in note.describe("en") for note in result.findings.notes)
