import datetime as dt

from reports import issuing
from tests.reports.support import small_record
from tests.support.inspections import acceptances, record_of, settle
from trials.authority import register

STANDARD = "rotary-tiller"


def day(people, offset):
    return people.station.today() + dt.timedelta(days=offset)


def grant(people, person, duty, first=0, last=None, standard=STANDARD):
    last_day = None if last is None else day(people, last)
    return register.grant(people.admin, [(person.pk, duty)], [standard], day(people, first), last_day)[0]


def headed(**head):
    """A record whose first machine's checks have this head."""
    record = small_record()
    record["samples"][0].setdefault("details", {}).setdefault("about", {})["@checks"] = head
    return record


def approve(person, inspection):
    return settle(issuing.approve(person, inspection.pk, inspection.revision, acceptances(inspection)))


def unnumbered_record():
    return record_of("digging-tiller", "factory")


def notices_of(person):
    return [notice.text for notice in person.notices.all()]


def shown(client, path):
    response = client.get(path)
    assert response.status_code == 200
    return response.text
