"""A logger's synthetic series takes short cuts. They must lead where the long way does, and stay short."""

import gc
import io
import random
import uuid
from decimal import Decimal
from unittest import mock

import pytest
from django.core.management import call_command

from stations import memory
from stations.errors import BadInput
from tests.importing.files import read
from tests.support.inspections import blank_record, draft
from trials.entry import cells, readings, records
from trials.entry.cells import Cell
from trials.importing import imports
from trials.importing.spreadsheets import values
from trials.importing.spreadsheets.understanding import rows

HEADINGS = "时间(s),行程,扭矩(N·m),转速(r/min)"
ODD_CELLS = ["", "—", "〃", "ERR", "0.42 kN·m", ">500", "-9999", "-3", "007", "4.2e2", "平均", "9" * 14]
ODD_LINES = ["", HEADINGS, HEADINGS.replace("N·m", "kN·m"), "单位：kN·m", "平均值,,420,540", "合计", "以下作废"]


def log_lines(count):
    return [f"{row / 100},{1 + 3 * row // count},{400 + row % 7}.5,{540 + row % 3}" for row in range(count)]


def answer(lines):
    found = read("rotary pto", "\n".join([HEADINGS, *lines]))
    roles = [each.window(0, len(lines) + 1) for each in found.roles.values()]
    return repr([vars(found.findings), found.rows, found.points, found.series, roles])


@pytest.mark.parametrize("seed", range(12))
def test_the_readers_short_cuts_change_no_finding(seed, monkeypatch):
    chance, lines = random.Random(seed), log_lines(90)
    for row in chance.sample(range(len(lines)), 2):
        texts = lines[row].split(",")
        texts[chance.randrange(1, 4)] = chance.choice(ODD_CELLS)
        lines[row] = ",".join(texts)
    lines.insert(chance.randrange(len(lines)), ODD_LINES[seed % len(ODD_LINES)])
    quick = answer(lines)
    monkeypatch.setattr(rows._Rows, "_plain_slot", lambda *_: [])
    monkeypatch.setattr(values.Converter, "_takes_plain", False)
    assert answer(lines) == quick


def test_a_log_is_checked_once_for_each_value_and_stored_whole(people):
    inspection, content = draft(people, blank_record()), "\n".join([HEADINGS, *log_lines(600)]).encode()
    with (
        mock.patch.object(rows._Rows, "_take", autospec=True, side_effect=rows._Rows._take) as taken,
        mock.patch.object(cells, "stored_text", wraps=cells.stored_text) as checked,
    ):
        pending = imports.upload(
            people.technician, inspection.pk, "log.csv", io.BytesIO(content), sheet="pto", sample=1
        )
        imports.confirm(people.technician, pending.pk)
    assert (taken.call_count, checked.call_count) == (0, 7 + 3)
    ids = set(inspection.readings.values_list("write_id", flat=True))
    assert (len(ids), {each.version for each in ids}) == (1200, {4})
    call_command("verify_audit", stdout=io.StringIO())


def test_setting_all_cells_stores_and_refuses_what_a_save_does(people):
    user, chance = people.technician, random.Random(1)
    whole, singly = draft(people, blank_record()), draft(people, blank_record())
    good = [Decimal("2.5"), Decimal("2.50"), 540, "540.0", None, " "]
    for turn in range(30):
        faulty = turn % 2
        given = {
            Cell(
                chance.choice([1] * 20 + [0, 9] * faulty),
                "pto",
                chance.choice(["1/1/1", "1/1/2", "1/2/1"] * 5 + ["1//1", "x"] * faulty),
                chance.choice(["torque_nm", "rpm"] * 9 + ["pass"] * faulty),
            ): chance.choice(good + [-1, True] * faulty)
            for _ in range(6)
        }
        writes = [readings.Write(uuid.uuid4(), cell, value, singly.revision) for cell, value in given.items()]
        outcomes = readings.save(user, singly.pk, writes).outcomes
        if refused := [outcome.message for outcome in outcomes if outcome.status != "saved"]:
            with pytest.raises(BadInput) as refusal:
                readings.set_all(user, whole, given, action="readings")
            assert [cause for _place, cause in refusal.value.problems] == refused
        saved = {outcome.write.cell: outcome.write.value for outcome in outcomes if outcome.status == "saved"}
        readings.set_all(user, whole, saved, action="readings")
        singly.refresh_from_db()
        assert whole.revision == singly.revision
        assert [each[1:] for each in records.history(whole)] == [each[1:] for each in records.history(singly)]


def test_full_collections_come_back_when_the_last_builder_ends_even_by_a_fault():
    usual = gc.get_threshold()
    with memory.building_much():
        with pytest.raises(KeyError), memory.building_much():
            raise KeyError
        assert gc.get_threshold()[2] > usual[2]
    assert gc.get_threshold() == usual
