"""Changes made by raw SQL, behind the application's back."""

from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.db import connection

from reports import issuing
from stations.errors import Conflict
from tests.support import inspections as make
from trials.entry import inspections
from trials.signing import workflow

DEPTH = """sheet = 'depth' AND sample = 1 AND "row" = '1/1/2'"""
COPIED = 'inspection_id, revision, sample, sheet, "column", value, reason, author_id, at'
CHAIN = "chain_id LIKE 'inspection:%'"

TAMPERING = {
    f"UPDATE trials_reading SET value = '99' WHERE {DEPTH}": "depth[1/1/2].cm was changed: value",
    f"UPDATE trials_reading SET author_id = author_id + 1 WHERE {DEPTH}": "was changed: author",
    f"UPDATE trials_reading SET id = id + 1000000 WHERE {DEPTH}": "order of the readings",
    f"DELETE FROM trials_reading WHERE {DEPTH}": "was removed",
    f"""INSERT INTO trials_reading (write_id, "row", {COPIED})
        SELECT '{"0" * 32}', '1/1/77', {COPIED} FROM trials_reading WHERE {DEPTH}""": "depth[1/1/77].cm",
    f"UPDATE stations_auditentry SET reason = 'x' WHERE position = 2 AND {CHAIN}": "entry 2 (readings)",
    f"UPDATE stations_auditentry SET payload = '[' WHERE position = 2 AND {CHAIN}": "entry 2 (readings)",
    f"DELETE FROM stations_auditentry WHERE position = 2 AND {CHAIN}": "entry 2 was removed",
    "DELETE FROM stations_auditentry WHERE action = 'submitted'": "were removed",
    """INSERT INTO stations_auditentry (chain_id, position, at, actor_name, action, reason, payload, digest)
        SELECT chain_id, position + 1, at, actor_name, 'approved', reason, payload, digest
        FROM stations_auditentry WHERE action = 'submitted'""": "were added",
    "UPDATE trials_inspection SET setup_json = replace(setup_json, 'size\": ', 'size\": 1')": "lot.size was changed",
    "UPDATE trials_inspection SET state = 'approved'": "state was changed",
    "UPDATE trials_inspection SET verdict = 'fail'": "verdict was changed",
    "UPDATE trials_samplemachine SET serial = 'x' WHERE position = 2": "samples.2.serial was changed",
    "UPDATE trials_result SET payload = replace(payload, 'pass', 'fail')": "result was changed",
    "UPDATE standards_edition SET source = source || ' '": "its pack was changed",
    "UPDATE stations_auditentry SET actor_name = 'x' WHERE chain_id LIKE 'station:%'": "station:",
}


def run(*statements):
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)


def findings():
    output = StringIO()
    with pytest.raises(CommandError):
        call_command("verify_audit", stdout=output)
    return output.getvalue()


def test_honest_work_verifies(people):
    inspection = workflow.open_amendment(people.supervisor, make.approved(people).pk, "a slip")
    make.write(people.technician, inspection, (1, "depth", "1/1/1", "cm"), "12.345", reason="misread")
    inspections.change_setup(people.technician, inspection.pk, {"lot": {"size": 31}}, reason="recounted")
    output = StringIO()
    call_command("verify_audit", stdout=output)
    assert "agree" in output.getvalue()


@pytest.mark.parametrize(("statement", "named"), TAMPERING.items(), ids=range(len(TAMPERING)))
def test_tampering_is_named(people, statement, named):
    make.submitted(people)
    run(statement)
    assert named in findings()


def test_an_inspection_cannot_vanish_with_its_chain(people):
    make.draft(people, make.blank_record())
    run(
        *(f"DELETE FROM trials_{table}" for table in ("result", "samplemachine", "inspection")),
        f"DELETE FROM stations_auditentry WHERE {CHAIN}",
        "DELETE FROM stations_auditchain WHERE key LIKE 'inspection:%'",
    )
    assert "the whole inspection was removed" in findings()


def test_tampered_data_cannot_be_approved(people):
    inspection = make.submitted(people)
    run(f"UPDATE trials_reading SET value = '99' WHERE {DEPTH}")
    with pytest.raises(Conflict, match="audit trail"):
        issuing.approve(people.supervisor, inspection.pk, inspection.revision, make.acceptances(inspection))
