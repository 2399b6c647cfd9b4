"""The previous row, this pass, a second grouping, and what a sheet takes from the product."""

import random
import statistics
from decimal import Decimal
from fractions import Fraction

import pytest

from standards.engine.calculating.fitting import fitted
from standards.engine.calculating.inspection import Inspection
from standards.engine.calculating.record import parse_record
from standards.engine.explaining import points
from standards.engine.explaining.comparison import changes
from standards.engine.explaining.describe import least_notes, scope_text, value_text
from standards.engine.explaining.trace import explain
from standards.engine.pack.vocabulary import call
from standards.engine.problems import PackError, RecordError
from tests.engine.records import judge
from tests.engine.seeder import SPACINGS, seeder, seeder_record, value

PACK = seeder()
POINT = "scope: point, sheet: seeds"


def figures(result):
    return {found["name"]: found["display"] for found in result["values"]}


def of_groups(result, name):
    return {found["key"]: found["display"] for found in result["passes"] if found["name"] == name}


def with_seeds(change):
    data = seeder_record()
    change(data["samples"][0]["sheets"]["seeds"])
    return data


def messages(result):
    return {(found["code"], found["subject"]): found["message"]["en"] for found in result["deviations"]}


def test_the_seeders_figures_are_those_worked_out_by_hand():
    result = judge(seeder_record(), PACK)
    right = [mm for spacings in SPACINGS.values() for mm in spacings if 100 < mm <= 300]
    assert figures(result) == {
        "worst_row_pct": "75.0",
        "multiples_pct": "12.5",
        "misses_pct": "6.2",
        "median_spacing_mm": "201.0",
        "spacing_sd_mm": f"{statistics.stdev(right):.1f}",
        "depth_ok_pct": "83.3",
        "depth_offset_mm": "11.0",
        "noise_db": "86.7",
    }
    assert of_groups(result, "pass_qualified_pct") == {1: "75.0", 2: "87.5"}
    assert of_groups(result, "row_qualified_pct") == {1: "75.0", 2: "87.5"}
    assert list(of_groups(result, "spacing_mm").values()) == [str(mm) for own in SPACINGS.values() for mm in own]
    assert (result["verdict"], result["deviations"], result["missing"]) == ("pass", [], [])


def test_a_second_grouping_spans_the_passes_and_is_marked_in_the_result():
    pack = seeder(values=value("row_mm", "sum(spacing_mm)", "scope: group, sheet: seeds, by: seed_row"))
    found = [entry for entry in judge(seeder_record(), pack)["passes"] if entry["name"] == "row_mm"]
    assert [(e["by"], e["column"], e["key"], e["value"]) for e in found] == [
        ("column", "seed_row", 1, "1312"),
        ("column", "seed_row", 2, "1923"),
    ]


def test_seed_rows_and_passes_may_be_written_down_in_turn():
    turns = with_seeds(lambda rows: rows.sort(key=lambda row: row["position_mm"]))
    assert figures(judge(turns, PACK)) == figures(judge(seeder_record(), PACK))


def test_a_skipped_point_is_named_and_leaves_no_figure_not_even_a_filtered_one():
    def skip(rows):
        del rows[12]
        rows[12]["points_skipped"] = 1

    result = judge(with_seeds(skip), PACK)
    assert figures(result).keys() == {"depth_ok_pct", "depth_offset_mm", "noise_db"}
    assert (result["verdict"], result["items"]["A1"]) == ("incomplete", ["pending"])
    assert "Pass 2, point 3: A reading is missing" in messages(result)["too_few", "seeds"]
    assert ("rows", "seeds") in [(gap["type"], gap["name"]) for gap in result["missing"]]


def test_an_empty_cell_is_a_hole_unless_the_column_is_not_used_at_all():
    pack = seeder(("slip_warning: false}", "required: false}"))
    result = judge(with_seeds(lambda rows: rows[4].pop("position_mm")), pack)
    assert "spacing_sd_mm" not in figures(result)
    assert "Pass 1, point 5" in messages(result)["too_few", "seeds"]
    unused = judge(with_seeds(lambda rows: [row.pop("position_mm") for row in rows]), pack)
    assert ("too_few", "seeds") not in messages(unused)


def test_a_first_row_can_be_given_a_figure_to_start_from():
    pack = seeder(values=value("total", "sum(noise.db - otherwise(previous(noise.db), 0))"))
    assert figures(judge(seeder_record(), pack))["total"] == "90.00"


def test_a_position_past_the_tapes_end_is_surely_a_miss_and_leaves_the_median_exact():
    result = judge(with_seeds(lambda rows: rows[-1].update(position_mm=">1000")), PACK)
    assert [figures(result)[name] for name in ("misses_pct", "median_spacing_mm")] == ["12.5", "201.0"]


def test_a_level_past_the_meters_range_fails_and_one_below_it_passes():
    for cell, outcome in ((">95", "fail"), ("<50", "pass"), (">80", "pending")):
        data = seeder_record()
        data["samples"][0]["sheets"]["noise"][0]["db"] = cell
        assert judge(data, PACK)["items"]["A3"] == [outcome]


def test_this_group_takes_a_summary_or_a_group_value_of_either_grouping():
    values = value("a", "seeds.position_mm - this_group(min(seeds.position_mm))", POINT)
    values += value("b", "this_group(pass_qualified_pct)", POINT)
    values += value("c", "this_group(row_qualified_pct, seeds.seed_row)", POINT)
    result = judge(seeder_record(), seeder(values=values))
    a, b, c = (of_groups(result, name) for name in "abc")
    assert [a[1], a[6], a[11], b[6], b[11], c[6], c[11]] == [
        "0.00",
        "10.00",
        "0.00",
        "75.00",
        "87.50",
        "87.50",
        "75.00",
    ]


def test_the_median_is_the_standard_librarys():
    chance = random.Random(7)
    for count in range(1, 40):
        numbers = [Fraction(chance.randint(-30, 30), chance.randint(1, 7)) for _ in range(count)]
        assert call("median", [numbers]) == statistics.median(numbers)


def test_a_wider_machine_needs_more_groups_and_another_depth_moves_the_band():
    data = seeder_record()
    data["product"] |= {"row_count": 3, "set_depth_mm": 50}
    result = judge(data, PACK)
    assert "at least 3 × 3 points" in messages(result)["too_few", "depth"]
    assert ("method", "seed_rows") in messages(result)
    assert figures(result)["depth_ok_pct"] == "66.7"
    sheet = fitted(PACK, data["product"]).sheets["depth"]
    assert (sheet.least.groups, sheet.columns["mm"].band) == (3, (40, 60))
    assert sheet.columns["mm"].plausible == (Decimal("12.5"), 150)


def test_a_band_that_cannot_be_worked_out_leaves_its_item_pending():
    data = seeder_record()
    assert judge(data, seeder(("set_depth_mm + 10]", "20]")))["items"]["A2"] == ["pending"]
    del data["product"]["set_depth_mm"]
    optional = seeder(("Set depth, unit: mm,", "Set depth, required: false,"))
    assert judge(data, optional)["items"]["A2"] == ["pending"]


def test_the_points_behind_a_count_are_told_with_this_products_band():
    machine = Inspection(PACK, parse_record(PACK, seeder_record())).machines[0]
    found = points.points(machine, points.counted(PACK, "depth_ok_pct"))
    assert [(p.place.en, p.text, p.required) for p in found if not p.conforms] == [
        ("Seed row 2, point 2", "51", "30 – 50")
    ]


def test_the_multiples_are_told_one_by_one_and_a_first_seed_is_no_point():
    machine = Inspection(PACK, parse_record(PACK, seeder_record())).machines[0]
    found = points.points(machine, points.counted(PACK, "multiples_pct"))
    outside = [(point.place.en, point.text, point.required) for point in found if not point.conforms]
    assert (len(found), outside) == (16, [("Pass 1, point 3", "4", "> 100"), ("Pass 2, point 2", "100", "> 100")])


def test_the_trace_shows_each_seed_row_and_what_a_band_rests_on():
    record = parse_record(PACK, seeder_record())
    trace = explain(PACK, record, "worst_row_pct", 1)
    assert [(shown.place.zh, shown.text.zh) for shown in trace.steps[1].figures] == [
        ("播行 1", "75.0"),
        ("播行 2", "87.5"),
    ]
    assert list(trace.readings[0].columns) == ["seed_row", "position_mm"]
    assert [step.name for step in explain(PACK, record, "depth_ok_pct", 1).steps] == ["depth_ok_pct", "set_depth_mm"]


def test_it_is_all_put_into_words():
    assert value_text(PACK, PACK.values["spacing_mm"]).zh == "[位置] − 同一行程、播行的前一点([位置])"
    assert value_text(PACK, PACK.values["noise_db"]).zh == "10 × lg(平均值(10^([噪声·声级] ÷ 10)))"
    assert "this seed row's (mean of" in value_text(PACK, PACK.values["depth_offset_mm"]).en
    assert scope_text(PACK, PACK.values["row_qualified_pct"]).en == "Each seed row"
    assert [note.zh for note in least_notes(PACK, PACK.sheets["depth"])] == ["最少 [行数] 个播行，每个的测点数：3"]


def test_editions_are_compared_in_words():
    new = seeder(
        ("set_depth_mm + 10]", "set_depth_mm + 5]"),
        ("groups: row_count", "groups: row_count / 2"),
        (", slip_warning: false", ""),
        ("    by: seed_row\n", ""),
    )
    assert {(c.aspect.en.split(" › ")[-1], c.before.en, c.after and c.after.en) for c in changes(PACK, new)} == {
        ("Conforming range, from the product", *(f"([Set depth] − 10) to ([Set depth] + {mm})" for mm in (10, 5))),
        ("Groups, from the product", "[Number of rows]", "[Number of rows] ÷ 2"),
        ("Warning of a likely slip", "no", "yes"),
        ("Grouped by the column", "seed_row", None),
    }


@pytest.mark.parametrize(
    ("formula", "where", "told"),
    [
        ("previous(seeds.position_mm + 1)", POINT, "Write previous(sheet.column)"),
        ("previous()", POINT, "Write previous(sheet.column)"),
        ("previous(row_count)", POINT, "Write previous(sheet.column)"),
        ("previous(pass_qualified_pct)", POINT, "Write previous(sheet.column)"),
        ("previous(spacng_mm)", POINT, "spacing_mm"),
        ("previous(seed.position_mm)", POINT, "Unknown sheet"),
        ("mean(previous(noise.db, seeds.seed_row))", "scope: sample", "same sheet"),
        ("mean(previous(noise.db))", "scope: product", "scope"),
        ("otherwise(spacing_mm - previous(spacing_mm), 0)", POINT, "otherwise(previous(…), 0)"),
        ("this_group(seeds.position_mm)", POINT, "one figure of a group"),
        ("mean(this_group(mean(noise.db)))", "scope: sample", "has no group"),
        ("spacing_mm - pass_qualified_pct", POINT, "write this_group(pass_qualified_pct)"),
        ("row_qualified_pct", "scope: group, sheet: seeds", "this_group(row_qualified_pct, seeds.seed_row)"),
        ("mean(pass_qualified_pct - row_qualified_pct)", "scope: sample", "mixes series"),
        ("mean(spacing_mm)", "scope: group, sheet: seeds, by: seedrow", "values.v.by: Unknown column"),
        ("mean(spacing_mm)", "scope: group, sheet: seeds, by: if", "values.v"),
        ("mean(spacing_mm)", "scope: sample, by: seed_row", "by is for a value with the scope group"),
    ],
)
def test_a_misused_form_is_refused_with_the_remedy(formula, where, told):
    with pytest.raises(PackError) as refused:
        seeder(values=value("v", formula, where))
    assert told in str(refused.value)


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("positive: true, instrument: false", "required: false", "must be required or have a default"),
        ("    group: pass\n", "    group: pass\n    log: true\n", "no fixed order"),
        ("formula: 4 * row_count", "rows: 4, where: spacing_mm > 0", "least.where: This test is of one row alone"),
        ("groups: row_count", "groups: rows_count", "least.groups: Unknown name"),
        ("groups: row_count", "groups: 0", "least.groups: This must be at least 1"),
        ("groups: row_count", "groups_formula: row_count", "Unknown key"),
        ("set_depth_mm + 10]", "noise_db]", "mm.band[1]"),
        ("set_depth_mm + 10]", "set_depth_mm +]", "mm.band[1]"),
        ("Set depth, unit: mm,", "Set depth, plausible: [1, row_count],", "takes figures, not formulas"),
    ],
)
def test_a_misused_key_is_refused_at_its_place(old, new, told):
    with pytest.raises(PackError) as refused:
        seeder((old, new))
    assert told in str(refused.value)


def test_a_column_that_groups_rows_takes_no_bound():
    with pytest.raises(RecordError, match="exact figure"):
        parse_record(PACK, with_seeds(lambda rows: rows[0].update(seed_row=">1")))


def test_powers_count_for_what_they_cost():
    data = seeder_record()
    data["samples"][0]["sheets"]["noise"] *= 5000
    with pytest.raises(RecordError, match="would take too long"):
        parse_record(PACK, data)
