"""What is kept of a page's work is what it would work out afresh."""

import json
import random

from django.core.cache import cache
from django.utils import translation
from django.utils.html import json_script

from frontend.entry import layout
from frontend.templatetags.entry import compact_json_script
from tests.entry.test_fitting_the_sheets import other_product
from tests.support import inspections as make
from tests.support.people import pages
from trials.entry import inspections, records, whole_record
from trials.entry.cells import Cell


def counted(monkeypatch, module, name):
    calls, work = [], getattr(module, name)
    monkeypatch.setattr(module, name, lambda *given: calls.append(given) or work(*given))
    return calls


def test_a_kept_layout_follows_every_edit_in_either_language(people, monkeypatch):
    chance, user = random.Random(20), people.technician
    given = [make.blank_record(), make.blank_record(kind="factory"), make.blank_record("straw-chopper")]
    made = [inspections.create(user, record) for record in given]
    for _ in range(12):
        index = chance.randrange(len(made))
        edits = [
            {"product": other_product(made[index].pack, given[index]["product"], chance)},
            {"details": {"started_on": f"2026-05-0{chance.randint(1, 9)}"}},
            {"samples": [{"serial": str(chance.random())} for _sample in given[index]["samples"]]},
        ]
        made[index] = inspections.change_setup(user, made[index].pk, chance.choice(edits))
        for language in ("en", "zh-hans"):
            with translation.override(language):
                kept = json.dumps(layout.of(made[index], user), default=str)
                with monkeypatch.context() as afresh:
                    afresh.setattr(layout, "_fitted", layout._fitted.__wrapped__)
                    assert kept == json.dumps(layout.of(made[index], user), default=str)


def test_the_sheets_are_not_laid_out_again_for_a_new_reading(people, monkeypatch):
    inspection = make.draft(people, make.blank_record())
    layout.of(inspection, people.technician)
    calls = counted(monkeypatch, layout, "_sheet")
    make.write(people.technician, inspection, Cell(1, "depth", "1/1/1", "cm"), "12")
    layout.of(make.settle(inspection), people.technician)
    assert calls == []


def test_the_result_page_assembles_the_record_once(people, monkeypatch):
    inspection = make.draft(people)
    cache.clear()
    calls = counted(monkeypatch, records, "parsed")
    assert pages(people.technician).get(f"/inspections/{inspection.pk}/result/").status_code == 200
    assert len(calls) == 1


def test_the_record_is_assembled_anew_at_another_revision(people):
    inspection = make.draft(people, make.blank_record())
    before = whole_record.of(inspection)
    make.write(people.technician, inspection, Cell(1, "depth", "1/1/1", "cm"), "12")
    inspection.refresh_from_db()
    assert before != whole_record.of(inspection) == records.parsed(inspection.pack, records.assemble(inspection).record)


def test_what_a_page_holds_is_escaped_as_django_would():
    typed = "</script><!-- a & b \\u003C"
    assert compact_json_script(typed, "held") == json_script(typed, "held")
