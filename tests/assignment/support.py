import datetime as dt

from tests.support import inspections as make
from tests.support.people import COMPANY
from trials.clients import commissions

CALL = {"manufacturer": COMPANY, "standard": "rotary-tiller", "kind": "type", "model": "1GKN-200"}


def day(people, offset):
    return people.station.today() + dt.timedelta(days=offset)


def opened(people, call=None, **assignment):
    asked = commissions.log(people.supervisor, CALL | (call or {}))
    return make.settle(commissions.open_inspection(people.supervisor, asked.pk, **assignment))


def told(person):
    return [notice.texts["en"] for notice in person.notices.order_by("pk")]
