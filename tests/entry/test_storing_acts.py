"""Acts that rearrange readings, as the server takes them. The page's side is in test_rearranging_readings."""

import uuid

import pytest

from reports.raw_records import RawRecords
from tests.entry.driving import depth, stored
from tests.entry.samples import photo
from tests.support import inspections as make
from tests.support.people import pages
from trials.entry import attachments, readings
from trials.entry.acts import log, storing
from trials.entry.acts.scope import Kind, Place
from trials.entry.cells import Cell
from trials.judging import results
from trials.samples import drawing
from trials.signing import audit_replay, workflow

PASS = Place(1, "depth", 1, "1")
ON_THE_OTHER = PASS._replace(sample=2)


def point(*at, **where):
    return Cell(*depth(*at, **where))


def enter(user, inspection, values):
    inspection.refresh_from_db()
    writes = [readings.Write(uuid.uuid4(), Cell(*cell), text, inspection.revision) for cell, text in values.items()]
    assert {one.status for one in readings.save(user, inspection.pk, writes).outcomes} == {"saved"}


def act_of(inspection, kind, places, moves, written=None, **options):
    """`moves` is by the cell that a value leaves."""
    held = stored(inspection)
    values = dict.fromkeys(moves, "") | {to: held[cell] for cell, to in moves.items()} | (written or {})
    saw = {c: text for c, text in held.items() if c in values or any(p.covers(inspection.pack, c) for p in places)}
    origins = {to: cell for cell, to in moves.items()}
    fields = {"base": inspection.revision, "saw": saw, "values": values, "origins": origins} | options
    return storing.Act(uuid.uuid4(), kind, places, **fields)


def undoing(inspection, act):
    before = {cell: act.saw.get(cell, "") for cell in act.values}
    return act_of(inspection, act.kind, act.places, {}, before, undoes=act.id)


def do(user, inspection, act):
    return storing.store(user, inspection.pk, act).status


def deletion(inspection, number, last, **options):
    moves = {point(later): point(later - 1) for later in range(number + 1, last + 1)}
    return act_of(inspection, Kind.DELETE, [PASS._replace(point=number)], moves, **options)


def corrections(inspection):
    listed = results.fresh(make.settle(inspection))["scrutiny"]["corrections"]
    return [(tuple(one["cell"]), one["old"], one["new"], bool(one.get("turned"))) for one in listed]


@pytest.fixture
def three(people, inspection):
    enter(people.colleague, inspection, {depth(1): "11", depth(2): "12", depth(3): "13"})
    return inspection


@pytest.fixture
def move(three):
    return act_of(three, Kind.MOVE, [PASS, ON_THE_OTHER], {point(n): point(n, sample=2) for n in (1, 2, 3)})


def test_a_move_is_stored_once_as_one_sentence_and_stays_its_writers(people, three, move):
    assert [do(people.technician, three, move) for _ in range(2)] == ["saved", "saved"]
    assert stored(three) == {depth(n, sample=2): f"1{n}" for n in (1, 2, 3)}
    assert set(three.readings.filter(sample=2).values_list("author", flat=True)) == {people.colleague.pk}
    assert [entry.actor for entry in log.entries(three)] == [people.technician]
    assert (corrections(three), audit_replay.inspection_findings(three)) == ([], [])
    label = "Working depth · Condition 1 · Pass 1"
    for page in ("audit", "result"):
        shown = pages(people.supervisor).get(f"/inspections/{three.pk}/{page}/", headers={"accept-language": "en"})
        assert f"Moved Machine 1 · {label} to Machine 2 · {label}" in shown.text
    three.readings.filter(sample=2).update(author=people.technician)
    assert "was changed: author" in audit_replay.inspection_findings(three)[0]


def test_an_act_is_refused_whole_if_its_places_have_changed(people, three, move):
    for cell in (depth(4), depth(9, sample=2)):
        enter(people.colleague, three, {cell: "14"})
        before = stored(three)
        assert (do(people.technician, three, move), stored(three)) == ("conflict", before)
        enter(people.colleague, three, {cell: ""})
    enter(people.colleague, three, {depth(1, run=2): "14"})
    assert do(people.technician, three, move) == "saved"


def test_a_late_write_is_not_stranded_and_the_actors_own_goes_through(people, three, move):
    do(people.technician, three, move)
    late = readings.Write(uuid.uuid4(), point(4), "14", move.base)
    saved = readings.save(people.colleague, three.pk, [late])
    assert (saved.outcomes[0].status, saved.displaced) == ("conflict", {late.id: ON_THE_OTHER})
    for follows, outcome in ((uuid.uuid4(), "conflict"), (move.id, "saved")):
        assert make.write(people.technician, three, depth(1), "9", base=move.base, follows=follows).status == outcome


def test_an_act_cannot_do_other_than_it_says(people, three):
    clods = [Cell(1, "clods", f"1//{number}", name) for number in (1, 2) for name in ("fine_kg", "coarse_kg")]
    enter(people.technician, three, {depth(1, sample=2): "21", clods[0]: "20", clods[3]: "2"})
    both, before = [PASS, ON_THE_OTHER], stored(three)
    untrue = {
        "changes a value": (Kind.MOVE, both, {point(2): point(2, sample=2)}, {point(2, sample=2): "19"}),
        "overwrites": (Kind.MOVE, both, {point(1): point(1, sample=2)}),
        "doubles": (Kind.MOVE, both, {point(2): point(2, sample=2)}, {point(2): "12"}),
        "leaves its places": (Kind.INSERT, [PASS._replace(point=3)], {point(3): point(4, sample=2)}),
        "deletes two": (Kind.DELETE, [PASS._replace(point=1)], {point(3): point(2)}, {point(1): ""}),
        "joins two points": (Kind.KEEP_BOTH, [Place(1, "clods", 1, "")], {clods[0]: clods[2]}),
        "has no such machine": (Kind.MOVE, [PASS, PASS._replace(sample=9)], {point(1): point(1, sample=9)}),
        "has one place": (Kind.SWAP, [PASS], {}),
    }
    outcomes = {name: do(people.technician, three, act_of(three, *act)) for name, act in untrue.items()}
    assert (outcomes, stored(three)) == (dict.fromkeys(untrue, "invalid"), before)


def test_the_signer_sees_a_deleted_point_and_an_earlier_correction_and_no_shifted_value(people, three):
    enter(people.technician, three, {depth(3): "13.5"})
    act = deletion(three, 1, 3)
    do(people.technician, three, act)
    assert sorted(corrections(three)) == [(depth(1), "11", "", False), (depth(2), "13", "13.5", False)]
    raw = RawRecords(three, filled=True)
    assert [[version.value for version in raw.versions[point(n)]] for n in (1, 2)] == [["12"], ["13", "13.5"]]
    assert [one.id for one in raw.rearrangements(1, "depth/1")] == [str(act.id)]

    assert do(people.technician, three, undoing(three, act)) == "saved"
    assert corrections(three) == [(depth(3), "13", "13.5", False)]
    assert three.readings.filter(row="1/1/1").latest("pk").author == people.colleague
    assert log.standing(log.of(three)) == []


def test_a_deletion_that_turns_an_item_is_told_and_after_a_return_needs_one_reason(people):
    inspection = make.draft(people)
    last = max(int(cell.row.split("/")[2]) for cell in stored(inspection) if PASS.covers(inspection.pack, cell))
    shallow = {point(last + 1): "90", point(last + 2): stored(inspection)[point(1)]}
    enter(people.technician, inspection, shallow)
    workflow.submit(people.technician, inspection.pk, make.settle(inspection).revision)
    assert do(people.technician, inspection, deletion(inspection, last + 1, last + 2)) == "locked"
    workflow.send_back(people.supervisor, inspection.pk, "Check the depth")
    assert do(people.technician, inspection, deletion(inspection, last + 1, last + 2)) == "needs_reason"
    assert do(people.technician, inspection, deletion(inspection, last + 1, last + 2, reason="A furrow")) == "saved"
    assert corrections(inspection) == [(depth(last + 1), "90", "", True)]

    free = PASS._replace(group="9")
    away = act_of(inspection, Kind.MOVE, [PASS, free], {point(1): point(1, run=9)}, reason="Another pass")
    do(people.technician, inspection, away)
    assert make.write(people.technician, make.settle(inspection), depth(1, run=9), "1").status == "needs_reason"
    printed = pages(people.technician).get(f"/inspections/{inspection.pk}/raw-records.pdf")
    assert printed.status_code == 200


def test_nothing_is_moved_onto_a_spare_unasked(people, inspection):
    drawing.record_lot(people.colleague, inspection.pk, "A1~A20")
    drawing.draw(people.colleague, inspection.pk, spares=1)
    enter(people.technician, inspection, {depth(1): "11"})
    move = act_of(inspection, Kind.MOVE, [PASS, ON_THE_OTHER], {point(1): point(1, sample=2)})
    drawing.swap(people.colleague, inspection.pk, inspection.samples.last().serial, "损坏")
    answer = storing.store(people.technician, inspection.pk, move)
    assert (answer.status, answer.message) == ("conflict", "A spare has since taken this machine's place.")


def test_a_photo_follows_its_line(people, inspection):
    line = Cell(1, "failures", "a1", "part")
    enter(people.technician, inspection, {line: "刀轴"})
    subject = line._replace(column="")
    attached = attachments.add(people.colleague, inspection.pk, uuid.uuid4(), photo(), name="a.jpg", subject=subject)
    logs = [Place(1, "failures"), Place(2, "failures")]
    do(people.technician, inspection, act_of(inspection, Kind.MOVE, logs, {line: line._replace(sample=2)}))
    attached.refresh_from_db()
    assert (attached.sample, audit_replay.inspection_findings(make.settle(inspection))) == (2, [])
