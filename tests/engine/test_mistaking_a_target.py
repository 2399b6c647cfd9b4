"""Slips in what a figure is compared with or grouped by, made in the guide's invented standards."""

import pytest

from standards.engine.checking.warnings import text_warnings
from tests.engine.records import DOCS, judge
from tests.engine.roller import refusal
from tests.engine.seeder import SEEDER, seeder, seeder_record

HULLER = (DOCS / "examples" / "walnut-huller.yaml").read_text(encoding="utf-8")
FLAGGED = HULLER.replace("\nmeasures:\n", "\nmeasures:\n  guarded: {label: 有护罩, type: flag}\n")
LENGTH = "equals: length_mm, tolerance: 3%"


def edited(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


@pytest.mark.parametrize(
    ("old", "new", "advice"),
    [
        ("equals: motor_model", "equals: Motor_model", "write equals: motor_model"),
        ("equals: motor_model", "equals: 配套电动机型号", "write equals: motor_model"),
        (LENGTH, "equals: length_mm, tolerance: 0.03", "±0.03 mm, and no percentage. For 3 %, write tolerance: 3%"),
        ("equals: knives", "equals: knives, tolerance: 0.1", "tolerance: 10%"),
        ("额定生产率, unit: kg/h", "额定生产率, unit: t/h", "is in kg/h, but its limit “额定生产率” is in t/h"),
    ],
)
def test_a_target_that_was_hardly_meant_is_warned_of(old, new, advice):
    (warning,) = text_warnings(edited(HULLER, old, new))
    assert warning.code == "target"
    assert advice in warning.message.en


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("equals: motor_model", "equals: Y100L-4"),
        ("equals: motor_model", "equals: \"'Model'\""),
        (LENGTH, "equals: length_mm, tolerance: 0.5"),
        (LENGTH, "equals: length_mm, tolerance: 0.03%"),
        ("equals: power_kw", "equals: power_kw, tolerance: 0.05"),
        ("min: rated_kg_h", "min: mass_kg"),
    ],
)
def test_a_sound_target_is_not(old, new):
    assert text_warnings(edited(HULLER, old, new)) == []


@pytest.mark.parametrize(
    ("text", "old", "new", "advice"),
    [
        (HULLER, "equals: structure", "equals: 滚筒式", "Write equals: drum"),
        (HULLER, "equals: knives", "equals: 脱皮刀数量", "Write equals: knives"),
        (FLAGGED, "found_knives, equals: knives", "guarded, equals: 是", "Write equals: true"),
        (HULLER, "label: 一致性检查", "label: 一致性检查\n    kinds: [推广鉴定]", "before the colon under kinds"),
        (SEEDER, "by: seed_row", "by: pass", "Leave out by: pass"),
        (SEEDER, "by: seed_row", "by: seeds.seed_row", "without its sheet: seed_row"),
        (SEEDER, "least: {rows: 3}", "least: {rows: row_count}", "{formula: row_count}"),
    ],
    ids=lambda part: part[:24],
)
def test_a_refusal_says_what_to_type(text, old, new, advice):
    assert advice in refusal(edited(text, old, new))


def test_a_figure_that_is_absent_is_put_down_to_what_its_formulas_can_lack():
    record = seeder_record()
    record["samples"][0]["sheets"]["seeds"][2]["points_skipped"] = 1
    missing = judge(record, seeder(("10 * log10(mean(", "10 * log10(0 * mean(")))["missing"]
    told = {entry["name"]: entry["message"]["en"] for entry in missing}
    assert "a gap in the series" in told["misses_pct"]
    assert "a logarithm or power with no answer" in told["noise_db"]
