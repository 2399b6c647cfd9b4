import hashlib
import uuid

import pytest

from stations.dates import add_months
from tests.entry.samples import photo
from tests.support.inspections import blank_record, draft, record_of, settle, submitted, write
from tests.support.people import api, pages
from tests.support.refusals import problems
from trials.entry import attachments, records
from trials.entry.cells import Cell
from trials.judging import results
from trials.samples import draw_history
from trials.signing import audit_replay

SERIALS = [f"A{number:02d}" for number in range(1, 21)]


def step(people, inspection, name, **body):
    return api(people.technician).post(f"/api/v1/inspections/{inspection.pk}/sampling/{name}/", body)


def drawn(people, inspection, serials="A01~A20"):
    assert step(people, inspection, "lot", serials=serials).status_code == 200
    return step(people, inspection, "draw").json()


def subjects(answer):
    return [warning["subject"] for warning in answer["warnings"] if warning["code"] == "sampling"]


def tick(people, inspection, sample):
    cell = (sample, "@checks", "", next(iter(inspection.pack.checks)))
    assert write(people.technician, settle(inspection), cell, "true").status == "saved"


def test_anyone_can_repeat_the_draw_from_its_seed(people, blank):
    answer = drawn(people, blank)
    seed = answer["record"]["seed"]
    order = sorted(SERIALS, key=lambda serial: hashlib.sha256(f"{seed}:{serial}".encode()).hexdigest())
    assert (answer["machines"], answer["record"]["spares"], answer["warnings"]) == (order[:2], order[2:4], [])
    assert settle(blank).setup["lot"] == {"size": 20, "drawn_at": "factory"}
    assert audit_replay.inspection_findings(blank) == []
    exported = pages(people.supervisor).get(f"/inspections/{blank.pk}/sampling/?format=csv").content.decode()
    assert [line.split(",")[1] for line in exported.splitlines()[1:]] == order


def test_a_draw_needs_a_lot_that_is_large_enough(people, blank):
    assert step(people, blank, "draw").status_code == 409
    assert "at least 2" in problems(step(people, blank, "lot", serials="A01-A20"))["serials"]
    assert len(drawn(people, blank, "A1 A2 A3")["record"]["spares"]) == 1
    assert "0 to 1" in problems(step(people, blank, "draw", spares=2, reason="重抽"))["spares"]


def test_drawing_again_needs_a_reason_which_the_supervisor_sees(people, blank):
    first = drawn(people, blank)
    assert "reason" in problems(step(people, blank, "draw"))
    second = step(people, blank, "draw", reason="样机已售出").json()
    assert second["record"]["seed"] != first["record"]["seed"]
    assert subjects(results.fresh(settle(blank))) == ["redrawn"]
    assert "样机已售出" in pages(people.supervisor).get(f"/inspections/{blank.pk}/result/").text


def test_a_lot_cannot_be_fitted_to_its_draw(people, blank):
    first = drawn(people, blank)
    same = step(people, blank, "lot", serials=" ".join(reversed(SERIALS)), place="成品库", reason="补填地点").json()
    assert same["machines"] == first["machines"]
    other = step(people, blank, "lot", serials="B1~B9", reason="编号有误").json()
    assert other["record"]["draws"] == 2
    assert all(serial.startswith("B") for serial in other["machines"])


def test_machines_with_readings_are_not_drawn_away(people, blank):
    machines = drawn(people, blank)["machines"]
    tick(people, blank, 1)
    assert step(people, blank, "draw", reason="重抽").status_code == 409
    assert step(people, blank, "lot", serials="B1~B9", reason="换批").status_code == 409
    assert (settle(blank).serials.split(), list(draw_history.lot(blank))) == (machines, SERIALS)


def test_typing_over_a_drawn_serial_number_is_pointed_out(people, blank):
    drawn(people, blank)
    changes = {"samples": [{"serial": "X1"}, {"serial": "X2"}]}
    api(people.technician).patch(f"/api/v1/inspections/{blank.pk}/", {"changes": changes})
    assert subjects(results.fresh(settle(blank))) == ["not_as_drawn"]


@pytest.mark.parametrize(
    ("standard", "days_over", "found"),
    [("rotary-tiller", 0, []), ("rotary-tiller", 1, ["made_on"] * 2), ("spring-tooth-harrow", 400, [])],
)
def test_an_old_machine_is_warned_of_where_the_standard_says_so(people, standard, days_over, found):
    limit = add_months(people.station.today(), -6)
    made_on = limit.fromordinal(limit.toordinal() - days_over)
    assert subjects(drawn(people, draft(people, blank_record(standard)), f"A01~A20 {made_on}")) == found


def test_seals_are_recorded_and_changed_only_with_a_reason(people, blank):
    serial = drawn(people, blank)["machines"][0]
    when = {"sealed_on": "2025-05-01", "sealed_by": "抽样人"}
    assert "seals.Z9" in problems(step(people, blank, "seal", seals={"Z9": "F1"}, **when))
    assert step(people, blank, "seal", seals={serial: "F1"}, **when).status_code == 200
    assert "reason" in problems(step(people, blank, "seal", seals={serial: "F2"}, **when))
    renewed = step(people, blank, "seal", seals={serial: "F2"}, reason="封条破损", **when).json()
    assert renewed["record"]["seals"] == [{"serial": serial, "seal": "F2", **when}]


def test_a_spare_takes_the_place_but_not_the_readings_of_a_machine(people, blank):
    before = drawn(people, blank)
    (kept, replaced), spares = before["machines"], before["record"]["spares"]
    tick(people, blank, 1)
    tick(people, blank, 2)
    assert "reason" in problems(step(people, blank, "swap", replaced=replaced, reason=" "))
    after = step(people, blank, "swap", replaced=replaced, reason="运输中损坏").json()
    assert (after["machines"], after["record"]["spares"]) == ([kept, spares[0]], spares[1:])
    assert subjects(after) == ["swapped"]
    assert {cell.sample for cell in records.current_cells(settle(blank))} == {1}
    assert audit_replay.inspection_findings(blank) == []
    assert "replaced" in problems(step(people, blank, "swap", replaced=replaced, reason="再次"))
    assert step(people, blank, "swap", replaced=kept, reason="损坏").status_code == 200
    assert step(people, blank, "swap", replaced=spares[0], reason="损坏").status_code == 409


def test_what_was_taken_of_a_replaced_machine_never_passes_for_the_spares(people, blank):
    replaced = drawn(people, blank)["machines"][1]
    for sample in (1, 2):
        attachments.add(people.technician, blank.pk, uuid.uuid4(), photo(), name="a", subject=Cell(sample, "", "", ""))
    offline_since = settle(blank).revision
    assert step(people, blank, "swap", replaced=replaced, reason="运输中损坏").status_code == 200
    assert [kept.sample for kept in attachments.current(blank)] == [1]
    late = [write(people.colleague, blank, (n, "depth", "1/1/1", "cm"), "12", base=offline_since) for n in (1, 2)]
    assert [outcome.status for outcome in late] == ["saved", "conflict"]
    assert "spare" in late[1].message
    assert write(people.colleague, settle(blank), (2, "depth", "1/1/1", "cm"), "12").status == "saved"
    assert audit_replay.inspection_findings(settle(blank)) == []


def test_neither_a_submitted_nor_a_factory_inspection_is_sampled(people):
    for inspection in (submitted(people), draft(people, record_of(kind="factory"))):
        assert step(people, inspection, "lot", serials="A01~A20").status_code == 409
        assert pages(people.technician).get(f"/inspections/{inspection.pk}/sampling/").context["steps"] == {}


def test_the_page_leads_through_every_step(people, blank):
    client, address = pages(people.technician), f"/inspections/{blank.pk}/sampling/"
    refused = client.post(address, {"step": "lot", "serials": "A1\nA1", "drawn_at": "dealer"})
    assert "Line 2: A1 is listed twice." in refused.text
    assert "A1\nA1</textarea>" in refused.text
    client.post(address, {"step": "lot", "serials": "A01~A20", "drawn_at": "dealer"})
    for _double_click in range(2):
        client.post(address, {"step": "draw", "spares": 2, "draws_seen": 0})
    first = settle(blank).serials.split()[0]
    client.post(address, {"step": "seal", f"seals.{first}": "F-7", "sealed_on": "2025-05-01", "sealed_by": "抽样人"})
    assert "F-7" in client.get(address).text
    client.post(address, {"step": "swap", "replaced": first, "reason": "损坏"})
    facts = draw_history.facts(settle(blank))
    assert (facts["draws"], facts["swaps"][0]["replaced"], facts["as_drawn"]) == (1, first, True)
    assert pages(people.supervisor).post(address, {"step": "draw"}).status_code == 403
