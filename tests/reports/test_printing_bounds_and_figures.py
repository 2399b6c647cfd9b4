"""Readings past an instrument's range, and figures beside checks, on every page and paper that shows a result."""

import pytest

from standards.engine.pack.loading import builtin_pack, builtin_sources
from tests.engine.records import change
from tests.reports.support import issued, squeezed, text_of, words_outside_the_margins
from tests.support.inspections import approved, draft, record_of
from tests.support.people import api, pages

pytestmark = pytest.mark.any_database


def paper(people, inspection, name):
    pdf = api(people.technician).get(f"/api/v1/inspections/{inspection.pk}/{name}.pdf?language=en").content
    assert not words_outside_the_margins(pdf)
    return text_of(pdf)


@pytest.mark.parametrize("standard", builtin_sources())
def test_a_bound_in_every_column_opens_everywhere_and_never_passes_for_a_number(people, standard):
    pack, record = builtin_pack(standard), record_of(standard)
    machine = record["samples"][0]
    holders = [(record["site"], pack.site), (machine.get("measures", {}), pack.measures)]
    holders += [(rows[0], pack.sheets[name].columns) for name, rows in machine["sheets"].items() if rows]
    for number, (row, fields) in enumerate(holders):
        row |= {
            name: f"{'≥≤'[number % 2]}{cell}"
            for name, cell in row.items()
            if cell and name in fields and fields[name].takes_bounds
        }
    inspection = draft(people, record)
    assert inspection.verdict == "incomplete"
    client, address = pages(people.technician), f"/inspections/{inspection.pk}/"
    for tail in ("", "result/", "margins/", "entry/", "files/workbook.xlsx"):
        assert client.get(address + tail).status_code == 200, tail
    assert api(people.technician).get(f"/api/v1{address}standing/").status_code == 200
    assert "≥" in str(api(people.technician).get(f"/api/v1{address}record/").json())
    assert squeezed("is judged only where that decides") in paper(people, inspection, "preview")
    assert "≥" in paper(people, inspection, "raw-records")


def test_a_report_prints_a_bound_as_it_was_read(people):
    inspection = approved(people, change(record_of(), measures={"debris_mg": ">200", "gear_flank_hrc": "61.5"}))
    text = text_of(issued(inspection))
    assert "≤200>200" in text
    assert "读数超出仪器量程" in text
    assert "齿轮齿面硬度HRC61.5" in text
    assert "61.5" in pages(people.supervisor).get(f"/inspections/{inspection.pk}/result/").content.decode()
    assert "测力矩螺栓的最低等级" not in text


def test_a_figure_is_printed_under_its_check_and_a_stated_limit_apart_from_the_makers(people):
    record = change(record_of("digging-tiller", "factory"), measures={"control_force_n": "301.5"})
    record["product"]["most_control_force_n"] = 300
    inspection = approved(people, record)
    assert inspection.verdict == "fail"
    report = text_of(issued(inspection))
    assert "最大操纵力N≤300301.5" in report
    assert "操纵力上限" not in report.partition("检验站规定的限值")[0]
    assert "操纵力上限300N" in report.partition("检验站规定的限值")[2]
    assert squeezed("Largest operating force (N) 301.5 Requirement: ≤ 300") in paper(people, inspection, "raw-records")
    assert squeezed("Coating thickness") in paper(people, inspection, "blank-forms")
    assert squeezed("Coating thickness") not in paper(people, inspection, "raw-records")
