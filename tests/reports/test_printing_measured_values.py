"""Ranges in place of counts, findings, grades and long digits: in the table of items, on the page and in the report."""

import re

import pytest

from reports import documents
from standards.engine.calculating.record import parse_record
from standards.engine.explaining import report_words
from standards.engine.explaining.table import MOST_POINTS_LISTED, item_rows
from standards.engine.judging.judge import evaluate
from standards.engine.pack.loading import builtin_pack, builtin_sources, load_pack
from tests.reports.support import issued, squeezed, text_of
from tests.support.inspections import approved, blank_record, draft, record_of, settle, write
from tests.support.people import pages
from trials.judging import results

pytestmark = pytest.mark.any_database


def rows_of(key, standard="rotary-tiller", measures=None, pack=None, **sheets):
    """An item's rows, for a first machine with only these readings."""
    pack, data = pack or builtin_pack(standard), blank_record(standard)
    data["samples"][0] |= {"sheets": sheets, "measures": measures or {}}
    record = parse_record(pack, data)
    [item] = [item for item in item_rows(pack, evaluate(pack, record), "zh", record) if item.key == key]
    return item.criteria


def told(row):
    [figure] = row.cells[0].figures
    return row.limit, figure.text, figure.outcome, [tuple(point) for point in figure.outside]


@pytest.mark.parametrize("standard", builtin_sources())
def test_every_judged_count_of_points_has_its_ranges_and_no_requirement_is_a_direction(standard):
    pack = builtin_pack(standard)
    for data in (record_of(standard), blank_record(standard)):
        record = parse_record(pack, data)
        rows = [row for item in item_rows(pack, evaluate(pack, record), "zh", record) for row in item.criteria]
        assert "= 0" not in {row.limit for row in rows}
        counts = {
            r.name for r in rows if r.name in pack.values and re.match("count|percent", pack.values[r.name].formula)
        }
        assert counts <= {row.name for row in rows if row.type == "points"} or "sheets" not in data["samples"][0]
    for key in (key for key, check in pack.checks.items() if not check.optional):
        assert not re.search("另行|核对|目测|查看|separately|Compare", str(report_words.requirement(pack, key)))


def test_each_bolt_is_held_to_the_range_of_its_own_size_and_grade():
    bolts = [(14, "8.8", "80"), (12, "8.8", "46.9"), (12, "8.8", "66"), (12, "10.9", "66.09"), (13, "8.8", "1")]
    plain, stronger, larger = rows_of("B8", bolt_torque=[{"diameter_mm": d, "grade": g, "nm": n} for d, g, n in bolts])
    assert told(plain) == ("47 – 66", "46.9 – 66", "fail", [("第 2 点", "46.9", "")])
    assert told(stronger) == ("66.1 – 92.8", "66.09", "fail", [("第 4 点", "66.09", "")])
    assert told(larger) == ("75 – 106", "80", "pass", [])
    assert stronger.label == "拧紧力矩（公称直径 12 mm，螺栓等级 10.9 级）" and stronger.unit == "N·m"
    # Its least is 66.09375, and 66.1 would seem to shut this bolt out.
    [close] = rows_of("B8", bolt_torque=[{"diameter_mm": 12, "grade": "10.9", "nm": "66.095"}])
    assert told(close) == ("66.09 – 92.8", "66.095", "pass", [])


def test_a_retested_point_is_listed_with_its_retests_and_a_share_keeps_its_row():
    points = [{"piece": 2, "hrc": 47, "retest1_hrc": 50, "retest2_hrc": 51}, *[{"piece": 2, "hrc": 52}] * 3]
    share, hardness, *_shovel = rows_of("C4", "spring-tooth-harrow", tine_hardness=points)
    assert told(share)[:3] == ("≥ 85", "100.0", "pass")
    assert told(hardness) == ("48 – 56", "47 – 52", "pass", [("2 号弹齿第 1 点", "47", "补测 50、51，合格")])


def test_a_worked_out_point_shows_its_reading_and_a_bound_stands_apart():
    _share, offsets = rows_of("B5", "paddy-harrow", water_depth=[{"cm": cm} for cm in (3, 3, 3, 7)])
    assert told(offsets) == ("±2.5", "-1.00～+3.00", "pass", [("第 4 点", "+3.00", "水深 7 cm")])
    _check, shaft = rows_of("B10", "straw-chopper", spline_hardness=[{"hb": hb} for hb in (250, ">200", 260)])
    assert told(shaft) == ("240 – 269", "250 – 260，>200", "pending", [("第 2 点", "> 200", "无法判定")])


def test_points_past_the_most_listed_are_counted():
    _check, pins = rows_of("C1", "straw-chopper", pin_hardness=[{"hrc": 30}] * (MOST_POINTS_LISTED + 7))
    assert told(pins)[3][MOST_POINTS_LISTED:] == [("…", "…", "另有 7 点，见原始记录")]


@pytest.mark.parametrize(
    ("reading", "shown"),
    [
        ("87.654321987", "87.65"),
        ("12.34500", "12.34"),
        ("200.00004", "200.00004"),
        ("199.99996", "200.0"),
        ("2.675", "2.675"),
        ("0.00123456", "0.001235"),
        ("12345.6789", "12345.7"),
        ("0.0012", "0.0012"),
    ],
)
def test_long_digits_are_rounded_but_never_across_a_limit(reading, shown):
    assert told(*rows_of("C1", measures={"debris_mg": reading}))[1] == shown


def test_an_edition_without_the_keys_for_reports_learns_them_only_where_it_says_the_same():
    source = builtin_sources()["rotary-tiller"]
    older = re.sub(r"(?m)^    (requirement|graded|printed):.*\n(      .*\n)*", "", source)
    older = older.replace("空转扭矩的限值：", "旧的写法：").replace("均不漏油。\n", "均不渗油。\n", 1)
    pack = load_pack(older, "pack.yaml")
    assert told(*rows_of("C5", pack=pack, adhesion=[{"grade": 3}]))[:3] == ("不低于Ⅱ级", "Ⅲ级", "fail")
    assert report_words.requirement(pack, "6.1").zh == "护罩齐全、牢靠。"
    assert "均不渗油" in report_words.requirement(pack, "5.5.1d").zh
    assert [report_words.is_printed(pack, note.message) for note in pack.notes] == [True, False]
    methods = [report_words.method(pack, "idle_torque_digits", is_own=own).choice.zh for own in (False, True)]
    assert ["旧的写法" in method for method in methods] == [False, True]


def test_the_page_and_the_report_give_the_same_ranges_grades_and_findings(people):
    record = record_of()
    sample = record["samples"][0]
    sample["sheets"]["bolt_torque"] = [{"diameter_mm": 12, "nm": nm} for nm in ("50", "41.23456789")]
    sample["sheets"]["adhesion"], sample["measures"]["debris_mg"] = [{"grade": 3}], "87.654321987"
    sample["checks"] |= {"6.2": False, "6.6": False, "5.2.1": False}
    findings = {"6.2": "护罩开裂", "6.6": "左侧护板上缺少防止飞出物伤人的警告标志，说明书中也没有图样。"}
    sample["details"], record["site"]["length_m"] = {"remarks": findings | {"5.2.1": "图样未批准"}}, "19.99998765"
    inspection = approved(people, record)
    report = text_of(issued(inspection))
    address = f"/inspections/{inspection.pk}/result/"
    page = squeezed(pages(people.supervisor).get(address, headers={"accept-language": "zh-hans"}).text)
    both = [
        "47–66",
        "41.23–50",
        "2点中1点超差",
        "第2点",
        "不低于Ⅱ级",
        "Ⅲ级",
        "87.65",
        "危险处贴有符合GB10396",
        "技术要求",
    ]
    for text, dash in ((report, "～"), (page, "–")):
        assert [words for words in (*both, *findings.values()) if words.replace("–", dash) not in text] == []
    assert "图样未批准" in report and "19.99999m" in report and "正式发布为GB/T5668-2017" in report
    raw = text_of(documents.raw_records(people.technician, inspection, "zh-hans", filled=True))
    assert all(whole in raw and whole not in report for whole in ("87.654321987", "41.23456789", "19.99998765"))


def test_a_failed_check_is_a_deviation_until_it_has_a_finding_or_a_figure_that_fails_it(people):
    record = record_of()
    # The gears' and the drawings' checks are in no item, and this machine does not fold.
    record["samples"][1]["checks"] |= dict.fromkeys(("6.6", "5.2.1", "5.3.4.2", "6.3"), False)
    record["samples"][1]["measures"]["gear_flank_hrc"] = 50
    inspection = draft(people, record)

    def lacking():
        found = results.fresh(settle(inspection))["deviations"]
        return {one["subject"]: one["spots"][0]["cell"] for one in found if one["code"] == "no_finding"}

    assert lacking() == {key: [2, "@remarks", "", key] for key in ("6.6", "5.2.1")}
    assert "with no finding" in pages(people.technician).get(f"/inspections/{inspection.pk}/result/").text
    write(people.technician, inspection, (2, "@remarks", "", "6.6"), "缺少警告标志")
    assert list(lacking()) == ["5.2.1"]
