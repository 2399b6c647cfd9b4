"""What keeps a person from a slip that the file's cells alone would not show."""

import io

import pytest
from django.urls import reverse
from openpyxl.styles import Font

from frontend.views.importing.import_previews import short_range
from tests.importing.files import saved
from tests.importing.previews import answered, confirmed, inspection, kinds, previewed, struck, values
from tests.importing.test_workbook import opened, under
from tests.support.people import pages
from trials.importing import corrections, imports

pytestmark = pytest.mark.any_database

__all__ = ["inspection"]

LIST = "测点,耙深(cm)\n1,12\n2,13"


def by_name(pending):
    return {each["subject"]: each for each in pending.preview["assumptions"] if each["kind"] == "file_name"}


def page(user, pending):
    return pages(user).get(reverse("inspection-import", args=[pending.inspection_id, pending.pk])).text


def test_a_files_name_is_raised_only_where_it_belies_what_is_taken(people, inspection):
    names = {
        "2号机耙深.csv": ["machine"],
        "depth_syn-260802.csv": ["machine"],
        "样机2 工况2 行程3.csv": ["condition", "machine", "pass"],
        "行程2-2号机.csv": ["machine", "pass"],
        "1号机 行程1 2026-10-02 (2).csv": [],
        "SYN-260801 SYN-260802.csv": [],
        "12月2号.csv": [],
    }
    found = {name: sorted(by_name(previewed(people.technician, inspection, LIST, name))) for name in names}
    assert found == names
    before = previewed(people.technician, inspection, "植被质量(kg)\n0.3", "耙前植被.csv", sheet="vegetation_after")
    assert list(by_name(before)) == ["stage"]


def test_a_files_name_is_never_ticked_by_habit_and_can_be_followed(people, inspection):
    user = people.technician
    confirmed(user, previewed(user, inspection, LIST, "2号机.csv"))
    again = previewed(user, inspection, LIST, "2号机.csv")
    assert by_name(again)["machine"]["familiar"] is False
    confirmed(user, answered(user, again, "Machine 2"))
    assert values(inspection)[2] == ["12", "13"]


def test_a_remembered_column_does_not_hide_a_remark(people, inspection):
    user, form = people.technician, "测点,耙深(cm),甲乙\n1,12,0.31\n2,13,{}\n3,14,0.27"
    pending = previewed(user, inspection, form.format("0.4"))
    confirmed(user, corrections.mark(user, pending.pk, "", "C", "ignore"))
    assert [previewed(user, inspection, form.format(cell)).state for cell in ("0.5", "作废")] == ["ready", "refused"]


def test_a_mean_is_asked_about_last_and_an_answer_says_what_else_it_leaves_out(people, inspection):
    text = "耙深记录(cm)\n测点,行程1,行程2,备注\n1,12,13\n2,11,19,作废\n3,13,15\n平均,12,14"
    pending = previewed(people.technician, inspection, struck(text, "C4"))
    assert kinds(pending)[-1] == "summary"
    assert "Leave it out (B4" in page(people.technician, pending)


def test_a_whole_row_is_named_by_its_number():
    assert [short_range(name) for name in ("A2:ALM2", "A2:ALM5", "B2:C5")] == ["2:2", "2:5", "B2:C5"]


def test_a_second_tare_takes_the_place_of_the_first(people, inspection):
    user = people.technician
    pending = previewed(user, inspection, "测点,植被质量(kg)\n1,0.35", sheet="vegetation_after")
    for tare in ("0.07", "0.05"):
        pending = corrections.adjust(user, pending.pk, {}, {"tare": {"kg": tare}})
    assert [tare in page(user, pending) for tare in ("0.07 kg", "0.05 kg")] == [False, True]


@pytest.mark.parametrize(("text", "is_narrowed"), [(LIST, True), ("甲,乙\n1,2", False)])
def test_a_file_without_a_sheet_is_offered_those_that_fit(people, inspection, text, is_narrowed):
    answers = previewed(people.technician, inspection, text, sheet="").preview["doubts"][0]["answers"]
    offered = [answer["change"]["sheet"] for answer in answers]
    assert offered == (["depth"] if is_narrowed else list(inspection.pack.sheets))


def test_a_workbook_answered_otherwise_starts_another_inspection(people, inspection):
    user = people.technician
    confirmed(user, previewed(user, inspection, LIST))
    inspection.refresh_from_db()
    book = opened(inspection)
    for name in set(book.sheetnames) - {"Inspection", "Working depth"}:
        del book[name]
    under(book["Working depth"], "Depth (cm)", 1).font = Font(strike=True)
    content = saved(book)
    left, read, again = (
        answered(user, imports.start_inspection(user, "book.xlsx", io.BytesIO(content)), answer).inspection
        for answer in ("Leave", "Read", "Leave")
    )
    assert (len(values(left)[1]), len(values(read)[1]), again) == (1, 2, left)
