import uuid

import pytest

from tests.support import inspections as make
from tests.support.people import pages
from trials.entry import inspections, readings, records
from trials.entry.cells import Cell
from trials.judging import results, scrutiny, turned_items
from trials.samples import drawing

DEBRIS, CHECK = (1, "@measures", "", "debris_mg"), (1, "@checks", "", "5.5.4")


def save(people, inspection, *batches):
    for batch in batches:
        inspection.refresh_from_db()
        writes = [readings.Write(uuid.uuid4(), Cell(*at), text, inspection.revision) for at, text in batch.items()]
        assert {one.status for one in readings.save(people.technician, inspection.pk, writes).outcomes} == {"saved"}


def listed(inspection):
    found = results.fresh(make.settle(inspection))["scrutiny"]["corrections"]
    return [(one.get("fact") or one["cell"][3], one["old"], one["new"], *one.get("turned", ())) for one in found]


def with_measures(**measures):
    record = make.record_of()
    record["samples"][0]["measures"] |= measures
    return record


def declare(people, inspection, **fields):
    inspection.refresh_from_db()
    inspections.change_setup(people.technician, inspection.pk, {"product": inspection.setup["product"] | fields})


@pytest.mark.parametrize(
    ("column", "old", "new", "is_listed"),
    [
        ("instruments", "CD-01", "cd-02、CD-01", False),
        ("instruments", "CD-01", "CD-02", True),
        ("instruments", "CD-01, CD-02", "CD-01", True),
        ("measured_by", "张三", "张三、李四", False),
        ("remark", "晴", "", False),
        ("date", "2025-05-18", "2025-05-19", True),
    ],
)
def test_a_head_is_corrected_only_by_another_date_or_a_lost_instrument(people, column, old, new, is_listed):
    inspection, cell = make.draft(people, make.blank_record()), (1, "@about", "depth/1", column)
    save(people, inspection, {cell: old}, {cell: new})
    assert listed(inspection) == [(column, old, new)] * is_listed


def test_a_serial_is_listed_when_it_changes_and_not_when_it_is_first_given(people):
    inspection = make.draft(people, make.blank_record() | {"samples": [{}, {}]})
    for serials in (["A1", "A2"], [None, "A2"], ["A7", "A2"]):
        inspections.change_setup(people.technician, inspection.pk, {"samples": [{"serial": s} for s in serials]})
    assert listed(inspection) == [("samples.1.serial", "A1", "A7")]
    page = pages(people.supervisor).get(f"/inspections/{inspection.pk}/result/").text
    assert "Machine 1 · Serial number</a> <del>A1</del> → <strong>A7</strong>" in page


def test_a_draw_and_a_swap_are_no_corrections_but_a_serial_typed_over_them_is(people):
    inspection, user = make.draft(people, make.blank_record("spring-tooth-harrow")), people.technician
    drawing.record_lot(user, inspection.pk, "A01~A20")
    drawing.draw(user, inspection.pk)
    check = (1, "@checks", "", next(iter(inspection.pack.checks)))
    save(people, inspection, {check: "false"})
    drawing.swap(user, inspection.pk, inspection.samples.first().serial, "运输损坏")
    save(people, inspection, {check: "true"})
    assert listed(inspection) == []
    first, second = inspection.serials.split()
    inspections.change_setup(user, inspection.pk, {"samples": [{"serial": first}, {"serial": "B1"}]})
    assert listed(inspection) == [("samples.2.serial", second, "B1")]


def test_a_declared_figure_is_listed_once_there_are_readings(people):
    inspection = make.draft(people, make.blank_record())
    declare(people, inspection, rated_power_kw=60)
    save(people, inspection, {DEBRIS: "100"})
    assert listed(inspection) == []
    declare(people, inspection, rated_power_kw=65, drive_shaft=True)
    assert listed(inspection) == [("product.rated_power_kw", "60", "65")]


@pytest.mark.parametrize(
    ("first", "then", "found"),
    [
        ("201", ["200"], [("201", "200", "C1")]),
        ("200", ["199"], [("200", "199")]),
        ("300", ["201"], [("300", "201")]),
        ("150", ["201"], [("150", "201")]),
        (">200", ["150"], [(">200", "150", "C1")]),
        ("201", ["", "150"], [("201", "150", "C1")]),
        ("150", ["", "150"], []),
        ("150", ["250", "150"], [("250", "150", "C1"), ("150", "250")]),
        ("300", ["250", "150"], [("250", "150", "C1"), ("300", "250")]),
    ],
)
def test_a_correction_is_marked_only_if_it_took_its_item_from_fail_to_pass(people, first, then, found):
    inspection = make.draft(people, with_measures(debris_mg=first))
    save(people, inspection, *({DEBRIS: text} for text in then))
    assert listed(inspection) == [("debris_mg", *one) for one in found]


def test_corrections_that_only_together_turn_an_item_are_all_marked(people):
    record = make.record_of()
    record["samples"][0]["sheets"]["oil_temperature"] = [{"before_c": 18, "after_c": 45}]
    inspection = make.draft(people, record)
    oil = (1, "oil_temperature", "1//1")
    save(people, inspection, {(*oil, "before_c"): "20"}, {(*oil, "after_c"): "43"}, {DEBRIS: "100"})
    assert listed(inspection)[:2] == [("after_c", "45", "43", "C7"), ("before_c", "18", "20", "C7")]
    assert listed(inspection)[2][2:] == ("100",)


@pytest.mark.parametrize("is_written_again", [False, True])
def test_a_deleted_failure_is_marked_unless_it_was_written_again(people, is_written_again):
    record = make.record_of()
    failure = {"phase": "reliability", "severity": "3", "cause": "machine", "repair_min": "500"}
    record["samples"][0]["sheets"]["failures"], record["samples"][1]["sheets"]["failures"] = [failure], []
    if not is_written_again:
        record["samples"][0]["sheets"]["failures"].append(failure)
    inspection = make.draft(people, record)
    save(people, inspection, {(1, "failures", "1", column): "" for column in failure})
    if is_written_again:
        save(people, inspection, {(1, "failures", "new", column): text for column, text in failure.items()})
    assert ["B1" in one for one in listed(inspection)] == [not is_written_again] * 4
    assert results.fresh(inspection)["items"]["B1"] == ["pass"]


def test_a_changed_product_field_that_lifts_a_limit_is_marked(people):
    inspection = make.draft(people, with_measures(guard_overlap_mm=20))
    declare(people, inspection, drive_shaft=False, rated_power_kw=56)
    assert listed(inspection) == [
        ("product.drive_shaft", "true", "false", "A1"),
        ("product.rated_power_kw", "55", "56"),
    ]


def test_a_turned_check_goes_first_however_many_corrections_follow(people):
    record = make.record_of()
    record["samples"][0]["checks"]["5.5.4"] = False
    inspection = make.draft(people, record)
    save(people, inspection, {CHECK: "true"})
    depths = {cell: text for cell, text in records.current_cells(inspection).items() if cell.sheet == "depth"}
    save(
        people,
        inspection,
        *({cell: text + zeros for cell, text in depths.items() if "." in text} for zeros in ("0", "00")),
    )
    found = listed(inspection)
    assert (found[0], len(found)) == (("5.5.4", "false", "true", "B9"), scrutiny.MOST_LISTED + 1)
    page = pages(people.supervisor).get(f"/inspections/{inspection.pk}/result/").text
    assert page.index("turned an item from fail to pass") < page.index('href="#B9">B9') < page.index("Deviations from")


def test_a_loggers_series_is_judged_again_only_a_few_times_and_a_clean_record_never(people, monkeypatch):
    record, trials, judge = make.record_of(), [], turned_items._Trials.judge
    monkeypatch.setattr(turned_items._Trials, "judge", lambda *arguments: trials.append(1) or judge(*arguments))
    record["samples"][0]["sheets"]["depth"] = [{"pass": 1, "cm": 5}] * 3000
    record["samples"][0]["measures"]["debris_mg"] = 201
    inspection = make.draft(people, record)
    assert trials == []
    save(people, inspection, {DEBRIS: "1"}, {(1, "depth", f"1/1/{n}", "cm"): "12" for n in range(1, 3001)})
    found = listed(inspection)
    assert (found[0], set(found[1:]), len(found)) == (("debris_mg", "201", "1", "C1"), {("cm", "5", "12", "A3")}, 201)
    assert len(trials) <= 12
    assert results.fresh(inspection)["scrutiny"]["turned_count"] == 3001


@pytest.mark.parametrize(("text", "is_odd"), [(">200", False), ("<0.5", False), (">9999999", True)])
def test_a_bound_is_unusual_only_if_all_that_it_allows_is(people, text, is_odd):
    inspection = make.draft(people, with_measures(debris_mg=text))
    assert [one["value"] for one in results.fresh(inspection)["scrutiny"]["outliers"]].count(text) == is_odd
