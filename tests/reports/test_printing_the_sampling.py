from io import StringIO

from django.core.management import call_command
from django.db import transaction

from stations.access import Role
from tests.reports.support import issued, sign_through, text_of
from tests.support import inspections as make
from trials import trail
from trials.entry import readings, records
from trials.samples import draw_history, drawing

STANDARD = "spring-tooth-harrow"


def test_the_draw_its_seals_and_a_swap_are_printed(people):
    user, inspection = people.technician, make.draft(people, make.blank_record(STANDARD))
    drawing.record_lot(user, inspection.pk, "L01~L12")
    drawing.draw(user, inspection.pk)
    past = draw_history.history(inspection)
    serials = drawing.sealable_serials(inspection, past)
    drawing.seal(
        user, inspection.pk, {serial: f"SEAL-{serial}" for serial in serials}, people.station.today(), user.name
    )
    drawing.swap(user, inspection.pk, serials[0], "运输中损坏")
    with transaction.atomic():
        values = records.cells_of_record(inspection.pack, make.record_of(STANDARD))
        readings.set_all(user, trail.lock(user, inspection.pk, Role.TECHNICIAN), values, action="readings")

    printed = text_of(issued(sign_through(people, inspection)))
    wanted = [draw_history.facts(inspection)["seed"], f"SEAL-{serials[1]}", f"SEAL-{serials[2]}", "运输中损坏"]
    assert [text for text in wanted if text not in printed] == []
    call_command("verify_audit", stdout=StringIO())
