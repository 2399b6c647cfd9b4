import io
import json
import uuid

import pytest

from tests.dossier.support import downloaded
from tests.reports.support import issued, picture, sign_through, small_record
from tests.support import inspections as make
from tests.support.instruments import CERTIFICATE, add_instrument
from trials.clients import portal
from trials.entry import attachments
from trials.equipment import instrument_register
from trials.importing import imports
from trials.signing import workflow

CELL = (1, "@measures", "", "debris_mg")
SCAN = b"%PDF-1.4 synthetic certificate %%EOF"


def attach(people, inspection, colour, name):
    return attachments.add(people.technician, inspection.pk, uuid.uuid4(), picture(colour), name=name, caption=colour)


def eventful(people):
    """Asked for, imported, photographed, approved, objected to, and amended by one reading."""
    instrument = add_instrument(people, certificates=())
    instrument_register.add_certificate(people.admin, instrument.pk, CERTIFICATE, SCAN)
    record = small_record()
    record["samples"][0]["details"] = {"about": {"@measures": {"instruments": "CD-01", "date": "2025-06-01"}}}
    file = io.BytesIO(json.dumps(record, default=str).encode())
    pending = imports.start_inspection(people.technician, "CON 记录<i>.exe", file)
    inspection = make.settle(pending).inspection
    asked = {"standard": "rotary-tiller", "kind": "factory", "model": inspection.model, "message": "<b>请安排</b>"}
    portal.link_request(people.technician, portal.ask(people.manufacturer, asked).pk, inspection)
    attach(people, inspection, "red", "..\\铭牌:1?.png")
    attachments.remove(people.technician, inspection.pk, attach(people, inspection, "blue", "wrong.png").upload_id)
    make.write(people.technician, make.settle(inspection), CELL, "61.25")
    sign_through(people, inspection)
    objection = portal.raise_objection(people.manufacturer, inspection.pk, "杂质称量有误")
    portal.answer_objection(people.second_supervisor, objection.pk, True, "将予更正")
    workflow.open_amendment(people.supervisor, inspection.pk, "抄错")
    make.write(people.technician, make.settle(inspection), CELL, "62.75", reason="抄错")
    issued(sign_through(people, inspection), language="en")
    return inspection


@pytest.fixture(scope="session")
def made_once():
    return {}


@pytest.fixture
def genuine(request, db, made_once):
    """The files of that inspection's dossier."""
    if not made_once:
        people = request.getfixturevalue("people")
        made_once |= downloaded(people.technician, eventful(people))
    return dict(made_once)
