import datetime as dt

import pytest

from config.demo import equipment
from standards import publishing
from standards.engine.pack.loading import builtin_sources
from stations.errors import Refused
from tests.standards.support import edited
from tests.support.inspections import approved, blank_record, draft, record_of, settle
from tests.support.instruments import CERTIFICATE, RULE, add_instrument
from tests.support.people import pages
from trials.equipment import instrument_fitness, instrument_register
from trials.judging import results
from trials.signing import workflow

# This standard asks ±0.5 % of a rule's range.
STANDARD = "paddy-harrow"
HEAD = {"instruments": "CD-01", "date": "2025-05-18"}


def measured(head=HEAD, cm="10", **changes):
    record = blank_record(STANDARD) | changes
    record["samples"][0] |= {"sheets": {"depth": [{"pass": 1, "cm": cm}]}, "details": {"about": {"depth/1": head}}}
    return record


def complete():
    record = record_of(STANDARD)
    record["samples"][0]["details"] = {"about": {"depth/1": HEAD}}
    return record


def deviations(inspection):
    return [d["code"] for d in results.fresh(settle(inspection))["deviations"] if d["code"] in instrument_fitness.CODES]


@pytest.mark.parametrize(
    ("head", "found"),
    [
        (HEAD, []),
        (HEAD | {"instruments": "ｃｄ－01、"}, []),
        ({"date": "2025-05-18"}, ["instrument_missing"]),
        (HEAD | {"instruments": "ZL-01"}, ["instrument_missing"]),
        (HEAD | {"instruments": "CD-99"}, ["instrument_unknown"]),
        ({"instruments": "CD-01"}, ["instrument_undated"]),
        (HEAD | {"date": "2024-12-31"}, ["instrument_uncalibrated"]),
        (HEAD | {"date": "2025-01-01"}, []),
        (HEAD | {"date": "2025-12-31"}, []),
        (HEAD | {"date": "2026-01-01"}, ["instrument_uncalibrated"]),
    ],
)
def test_a_sheet_must_name_a_fitting_instrument_that_was_in_calibration_on_its_day(people, head, found):
    add_instrument(people)
    add_instrument(people, "ZL-01", [{**RULE, "unit": "g"}])
    assert deviations(draft(people, measured(head))) == found


@pytest.mark.parametrize(
    ("scale", "found"),
    [
        ({"high": "300", "accuracy": "1.5"}, []),
        ({"high": "300", "accuracy": "1.501"}, ["instrument_coarse"]),
        ({"high": "300", "accuracy": "1.5", "accuracy_of": "reading"}, []),
        ({"high": "300", "accuracy": "1.51", "accuracy_of": "reading"}, ["instrument_coarse"]),
        ({"accuracy": "0.5", "accuracy_of": "full_scale"}, []),
        ({"accuracy": "0.51", "accuracy_of": "full_scale"}, ["instrument_coarse"]),
        ({"high": "", "accuracy": "0.5"}, []),
        ({"high": "", "accuracy": "0.501"}, ["instrument_coarse"]),
        ({"unit": "m", "high": "0.6", "accuracy": "0.003"}, []),
        ({"high": "100"}, []),
        ({"high": "99.9"}, ["instrument_range"]),
    ],
)
def test_accuracy_and_range_are_judged_exactly(people, scale, found):
    add_instrument(people, scales=[RULE | scale])
    assert deviations(draft(people, measured())) == found


@pytest.mark.parametrize(("renewed_on", "found"), [("2026-01-01", []), ("2026-01-02", ["instrument_uncalibrated"])])
def test_an_undated_sheet_needs_calibration_on_every_day_of_the_test(people, renewed_on, found):
    renewal = CERTIFICATE | {"number": "C-2", "calibrated_on": renewed_on, "valid_until": "2026-12-31"}
    add_instrument(people, certificates=[CERTIFICATE, renewal])
    period = {"started_on": "2025-12-20", "ended_on": "2026-01-10"}
    assert deviations(draft(people, measured({"instruments": "CD-01"}, details=period))) == found


@pytest.mark.parametrize(
    ("cm", "of", "found"), [("3", "range", []), ("10", "reading", []), ("9.9", "reading", ["instrument_coarse"])]
)
def test_a_steel_rule_will_do_unless_an_edition_asks_a_share_of_the_reading(people, cm, of, found):
    asked = 'length: {tolerance: 0.5, unit: "%", of: '
    if of == "reading":
        edition = publishing.upload(people.admin, edited((f"{asked}range", f"{asked}reading"), key=STANDARD))
        publishing.publish(people.supervisor, edition.pk, "按读数")
    add_instrument(people, scales=[RULE | {"high": "300"}])
    assert deviations(draft(people, measured(cm=cm))) == found


@pytest.mark.parametrize(("cm", "found"), [(">60", []), (">60.1", ["instrument_range"])])
def test_a_bound_at_the_end_of_the_range_is_not_outside_it(people, cm, found):
    add_instrument(people)
    assert deviations(draft(people, measured(cm=cm))) == found


@pytest.mark.parametrize(("cm", "questioned"), [(">10", True), ("<10", True), (">59.5", False), ("<0.5", False)])
def test_a_bound_where_the_instrument_could_have_read_the_figure_is_questioned(people, cm, questioned):
    add_instrument(people)
    assert deviations(draft(people, measured(cm=cm))) == ["instrument_bound"] * questioned


@pytest.mark.parametrize(
    ("period", "found"),
    [
        ({"sampled_on": 90, "ended_on": 50}, []),
        ({"sampled_on": 101, "ended_on": 50}, ["instrument_undated"]),
        ({"ended_on": 50}, ["instrument_undated"]),
        ({"started_on": 100}, []),
        ({"started_on": 101}, ["instrument_undated"]),
    ],
)
def test_one_end_of_the_test_suffices_if_every_possible_day_is_covered(people, period, found):
    def ago(days):
        return (people.station.today() - dt.timedelta(days)).isoformat()

    add_instrument(people, certificates=[CERTIFICATE | {"calibrated_on": ago(100), "valid_until": ago(-1)}])
    details = {name: ago(days) for name, days in period.items()}
    assert deviations(draft(people, measured({"instruments": "CD-01"}, details=details))) == found


def test_an_open_test_whose_certificate_has_since_ended_needs_the_date(people):
    add_instrument(people)
    record = measured({"instruments": "CD-01"}, details={"started_on": "2025-05-18"})
    assert deviations(draft(people, record)) == ["instrument_undated"]


@pytest.mark.parametrize("head", [{}, {"instruments": "CD-01"}])
@pytest.mark.parametrize("edition_says_so", [True, False])
def test_the_failure_log_needs_no_instrument_and_no_date(people, head, edition_says_so):
    if not edition_says_so:
        source = builtin_sources()[STANDARD].replace("        instrument: false\n", "")
        edition = publishing.publish(people.supervisor, publishing.upload(people.admin, source).pk, "旧版")
        assert edition.pack.sheets["failures"].columns["repair_min"].needs_instrument
    add_instrument(people)
    record, failure = (
        blank_record(STANDARD),
        {"phase": "performance", "severity": 4, "cause": "misuse", "repair_min": 5},
    )
    record["samples"][0] |= {"sheets": {"failures": [failure]}, "details": {"about": {"failures": head}}}
    assert deviations(draft(people, record)) == []


@pytest.mark.parametrize(
    ("measures", "heads", "found"),
    [
        ("", {"@checks": {"instruments": "CD-01"}}, []),
        ("", {"@checks": HEAD | {"date": "2026-01-01"}}, ["instrument_uncalibrated"]),
        ("pore_distance_mm", {}, ["instrument_missing"]),
        ("pore_distance_mm", {"@checks": HEAD}, []),
        ("pore_distance_mm", {"@measures": HEAD}, []),
        ("pore_distance_mm", {"@measures": {"instruments": "CD-01"}, "@checks": {"date": HEAD["date"]}}, []),
        ("pore_distance_mm", {"@checks": {"instruments": "CD-01"}}, ["instrument_undated"]),
        ("pore_distance_mm guard_overlap_mm", {"@measures": HEAD}, []),
        ("pore_distance_mm guard_overlap_mm", {"@checks": HEAD}, ["instrument_missing"]),
        ("sprocket_hrc guard_overlap_mm", {"@measures": HEAD}, ["instrument_missing"]),
    ],
)
def test_a_figure_beside_a_check_takes_either_head(people, measures, heads, found):
    add_instrument(people)
    record = blank_record()
    record["samples"][0] |= {"measures": dict.fromkeys(measures.split(), 42), "details": {"about": heads}}
    record["samples"][0]["checks"] = {"6.1": True}
    assert deviations(draft(people, record)) == found


def test_a_draft_follows_the_register(people):
    inspection = draft(people, measured())
    instrument = add_instrument(people, certificates=[])
    assert deviations(inspection) == ["instrument_uncalibrated"]
    certificate = instrument_register.add_certificate(people.admin, instrument.pk, CERTIFICATE)
    assert deviations(inspection) == []
    instrument_register.retire(people.admin, instrument.pk, certificate.calibrated_on, "损坏")
    assert deviations(inspection) == ["instrument_retired"]
    assert inspection.number in pages(people.technician).get(f"/instruments/{instrument.pk}/").text


def test_a_code_that_a_sheet_has_named_cannot_change(people):
    instrument = add_instrument(people)
    draft(people, measured())
    with pytest.raises(Refused, match="its code cannot change"):
        instrument_register.change_instrument(people.admin, instrument.pk, {"code": "CD-02"})


def test_an_approved_result_keeps_the_instrument_as_it_was_on_the_day(people):
    renewal = CERTIFICATE | {"number": "C-2", "calibrated_on": "2025-12-01", "valid_until": "2026-11-30"}
    instrument = add_instrument(people, certificates=[CERTIFICATE, renewal])
    inspection = approved(people, complete())
    instrument_register.change_instrument(
        people.admin, instrument.pk, {"name": "改名", "scales": [RULE | {"accuracy": "5"}]}
    )
    [kept] = results.fresh(settle(inspection))["instruments"]
    assert (kept["name"], kept["accuracy"]) == ("深度尺", "±0.5 mm")
    assert [certificate["number"] for certificate in kept["certificates"]] == ["C-1"]


def test_an_amendment_learns_what_changed_since_the_approval(people):
    instrument = add_instrument(people)
    inspection = approved(people, complete())
    instrument_register.cancel_certificate(people.admin, instrument.calibrations.get().pk, "录错")
    assert "instrument_uncalibrated" not in deviations(inspection)
    workflow.open_amendment(people.supervisor, inspection.pk, "请核对仪器设备")
    assert "instrument_uncalibrated" in deviations(inspection)


def test_the_demos_instruments_suit_every_standards_example(people):
    equipment.add_instruments(vars(people))
    for standard in builtin_sources():
        assert deviations(draft(people, equipment.with_instruments(record_of(standard)))) == [], standard
