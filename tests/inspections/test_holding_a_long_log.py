"""A result that uses notes on a logger's series is the result that reading everything gives. All data is synthetic."""

import json
import random
import uuid
from pathlib import Path

import pytest
from django.conf import settings
from django.db import transaction

from standards.engine.numbers.bounds import is_bound
from standards.engine.pack.loading import builtin_sources
from tests.authority.support import grant
from tests.inspections.test_changing_edition import publish
from tests.inspections.test_listing_corrections import declare, save
from tests.support import inspections as make
from tests.support.instruments import add_instrument
from trials.entry import cells, inspections, long_logs, readings, records
from trials.entry.acts import storing
from trials.entry.acts.scope import Kind, Place
from trials.entry.cells import Cell
from trials.judging import results
from trials.models import Duty, Inspection, Reading
from trials.samples import drawing

TORQUE, DEPTH, STRIP = (1, "pto", "1/1/2", "torque_nm"), (1, "depth", "1/1/1", "cm"), (0, "@site", "", "length_m")
METER = {"unit": "N·m", "low": "0", "high": "430", "accuracy": "20"}
POINTS = 40


@pytest.fixture(autouse=True)
def _short_logs(monkeypatch):
    monkeypatch.setattr(long_logs, "LEAST_READINGS", 6 * POINTS)


@pytest.fixture
def loaded(monkeypatch):
    """The sheets whose readings have been fetched."""
    sheets, versions = set(), records.versions

    def noting(query):
        found = versions(query)
        sheets.update(version.cell[:2] for version in found)
        return found

    monkeypatch.setattr(records, "versions", noting)
    return sheets


def logged(people, machines=(1,)):
    record, chance = make.record_of(), random.Random(1)
    rows = [
        {"pass": 1 + point // POINTS, "torque_nm": f"{chance.gauss(420, 60):.2f}", "rpm": chance.randint(530, 550)}
        for point in range(3 * POINTS)
    ]
    for machine in machines:
        record["samples"][machine - 1]["sheets"]["pto"] = rows
    return make.draft(people, record)


def checked(inspection):
    inspection = Inspection.objects.get(pk=inspection.pk)
    result = results.compute(inspection)
    afresh = results.from_readings(long_logs.Readings(inspection, records.history(inspection)))
    assert json.dumps(result) == json.dumps(afresh)
    return result


def move_a_pass(people, inspection, machine, sheet):
    inspection.refresh_from_db()
    places = [Place(machine, sheet, 1, "1"), Place(machine, sheet, 1, "9")]
    saw = {at: text for at, text in records.current_cells(inspection).items() if places[0].covers(inspection.pack, at)}
    origins = {cell._replace(row=cell.row.replace("1/1/", "1/9/")): cell for cell in saw}
    values = dict.fromkeys(saw, "") | {target: saw[cell] for target, cell in origins.items()}
    one = storing.Act(uuid.uuid4(), Kind.MOVE, places, inspection.revision, saw, values, origins)
    assert storing.store(people.technician, inspection.pk, one).status == "saved"


@pytest.mark.parametrize("machines", [(1,), (1, 2)])
def test_an_edit_elsewhere_fetches_no_reading_of_the_log(people, loaded, machines):
    inspection = logged(people, machines)
    add_instrument(people, "NJ-01", [METER])
    grant(people, people.supervisor, Duty.TEST)
    head = {(1, "@about", "pto/1", "instruments"): "NJ-01", (1, "@about", "pto/1", "date"): "2025-05-18"}
    save(people, inspection, head | {TORQUE: "9000", (1, "pto", "1/3/99", "rpm"): "540"}, {TORQUE: "700"})
    checked(inspection)
    edits = [
        lambda: save(people, inspection, {DEPTH: "12.5", STRIP: "55"}),
        lambda: declare(people, inspection, model="1GKN-999"),
        lambda: move_a_pass(people, inspection, 2, "depth"),
    ]
    for edit in edits:
        edit()
        loaded.clear()
        make.settle(inspection)
        assert (1, "depth") in loaded
        assert loaded.isdisjoint((machine, "pto") for machine in machines)
        assert json.dumps(results.fresh(inspection)) == json.dumps(checked(inspection))


@pytest.mark.parametrize(
    "standard", ["rotary-tiller", "straw-chopper", "paddy-harrow", "digging-tiller", "spring-tooth-harrow"]
)
def test_random_edits_give_the_result_of_reading_everything(people, monkeypatch, standard):
    monkeypatch.setattr(long_logs, "LEAST_READINGS", 4)
    inspection, chance = make.draft(people, make.record_of(standard)), random.Random(standard)
    first = records.current_cells(inspection)
    numbers = [at for at, text in first.items() if cells.field_at(inspection.pack, at).numeric and not is_bound(text)]
    numbers = [at for at in numbers if not cells.field_at(inspection.pack, at).choices]
    declared = [name for name in inspection.setup["product"] if name.endswith(("_kw", "_cm"))]
    recent = chance.sample(numbers, 4)
    for _ in range(8):
        inspection.refresh_from_db()
        writes = []
        for cell in dict.fromkeys([chance.choice(recent), *chance.sample(numbers, 2)]):
            value = chance.choice(["", first[cell], "3", "40", "7000", f">{first[cell]}"])
            cell = cell._replace(row="2" + cell.row[1:]) if "/" in cell.row and chance.random() < 0.1 else cell
            writes.append(readings.Write(uuid.uuid4(), cell, value, inspection.revision))
        readings.save(people.technician, inspection.pk, writes)
        if chance.random() < 0.3:
            name = chance.choice(declared)
            declare(people, inspection, **{name: inspection.setup["product"][name] + chance.randint(1, 9)})
        checked(inspection)


def test_a_figure_follows_the_single_readings_and_the_band_that_it_rests_on(people):
    inspection = logged(people)
    source = builtin_sources()["rotary-tiller"]
    ours = source.replace("mean(pto.torque_nm)", "mean(pto.torque_nm) + length_m + count(conforms(pto.rpm))")
    ours = ours.replace("plausible: [300, 1200]", "plausible: [300, 1200], band: [520, 525 + design_depth_cm]")
    publish(people.station, source, ours)
    seen = [checked(inspection)]
    for edit in (
        lambda: inspections.adopt_current_edition(people.technician, inspection.pk),
        lambda: save(people, inspection, {STRIP: "77"}),
        lambda: declare(people, inspection, design_depth_cm=21),
    ):
        edit()
        seen.append(checked(inspection))
    assert len({json.dumps(result["passes"]) for result in seen}) == len(seen)


def test_notes_from_a_history_that_was_undone_are_not_used(people):
    inspection, same_id = logged(people), uuid.uuid4()
    with transaction.atomic():
        make.write(people.technician, inspection, TORQUE, "3000", id=same_id)
        undone = checked(inspection)
        pk = Reading.objects.get(write_id=same_id).pk
        transaction.set_rollback(True)
    make.write(people.technician, inspection, TORQUE, "30", id=same_id)
    # As after a restore, where PostgreSQL too gives the number again.
    Reading.objects.filter(write_id=same_id).update(id=pk)
    result = checked(inspection)
    assert result["revision"] == undone["revision"]
    assert result["passes"] != undone["passes"]


def test_an_earlier_revision_is_not_given_the_notes_of_a_later_one(people):
    inspection = logged(people)
    before = results.compute(inspection)
    make.write(people.technician, inspection, TORQUE, "3000")
    assert checked(inspection)["passes"] != before["passes"]
    assert results.compute(inspection) == before


def test_moving_a_pass_of_the_log_is_no_correction(people):
    inspection = logged(people)
    save(people, inspection, {TORQUE: "500"})
    checked(inspection)
    move_a_pass(people, inspection, 1, "pto")
    checked(inspection)
    save(people, inspection, {DEPTH: "12.5"})
    listed = checked(inspection)["scrutiny"]["corrections"]
    assert {one["cell"] for one in listed} == {Cell(1, "pto", "1/9/2", "torque_nm"), DEPTH}


def test_a_spare_does_not_inherit_the_log(people, monkeypatch):
    monkeypatch.setattr(long_logs, "LEAST_READINGS", 4)
    inspection, user = make.draft(people, make.blank_record("spring-tooth-harrow")), people.technician
    drawing.record_lot(user, inspection.pk, "A01~A20")
    drawing.draw(user, inspection.pk)
    save(people, inspection, {(m, "depth", f"1/1/{point}", "cm"): "12" for point in range(1, 9) for m in (1, 2)})
    assert {one["sample"] for one in checked(inspection)["passes"]} == {1, 2}
    drawing.swap(user, inspection.pk, inspection.samples.first().serial, "运输损坏")
    checked(inspection)
    save(people, inspection, {STRIP: "55"})
    result = checked(inspection)
    assert ({one["sample"] for one in result["passes"]}, result["scrutiny"]["corrections"]) == ({2}, [])


@pytest.mark.parametrize("mishap", ["a new release", "a damaged file", "too many notes"])
def test_the_log_is_read_again_after(people, monkeypatch, loaded, mishap):
    inspection = logged(people)
    if mishap == "a new release":
        monkeypatch.setattr(long_logs, "CODE", "another")
    elif mishap == "a damaged file":
        for path in Path(settings.CACHES["long_logs"]["LOCATION"]).iterdir():
            path.write_bytes(path.read_bytes()[:-20])
    else:
        monkeypatch.setattr(long_logs, "MOST_BYTES", 100)
        results.compute(inspection)
    loaded.clear()
    results.compute(inspection)
    assert (1, "pto") in loaded
    checked(inspection)
