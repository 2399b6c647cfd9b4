import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import load_workbook
from openpyxl.styles import Font

from stations.errors import Conflict, Refused
from stations.models import AuditEntry
from stations.operation import jobs
from tests.importing.files import saved, workbook
from tests.importing.previews import FORM, answered, confirmed, inspection, kinds, previewed, struck, values
from tests.support.forms import fields_of
from tests.support.inspections import draft, record_of
from tests.support.people import api, pages
from trials.importing import corrections, exports, imports
from trials.models import Import

pytestmark = pytest.mark.any_database

__all__ = ["inspection"]

LIST = "测点,耙深\n1,12\n2,13\n3,14\n4,15"


def rows_shown(pending):
    return [row + 1 for row, _cells in pending.picture["worksheets"][0]["rows"]]


def test_the_api_refuses_a_doubt_by_name_and_goes_on_with_assumptions(people, inspection):
    client, file = api(people.technician), SimpleUploadedFile("a.xlsx", struck(LIST, "B3"))
    sent = {"file": file, "sheet": "depth", "sample": 1}
    made = client.post(f"/api/v1/inspections/{inspection.pk}/imports/", sent, format="multipart").json()
    address, (doubt,) = f"/api/v1/imports/{made['id']}/", made["preview"]["doubts"]
    assert (doubt["kind"], doubt["cells"]) == ("struck", [{"worksheet": "Sheet1", "range": "B3"}])
    refused = client.post(f"{address}confirm/", {})
    assert (refused.status_code, doubt["message"] in refused.text, values(inspection)) == (409, True, {})
    assert client.patch(address, {"answers": {doubt["id"]: 9}}).status_code == 400
    for answer, count in zip(doubt["answers"], (3, 4), strict=True):
        assert client.patch(address, {"mapping": answer["change"]}).json()["preview"]["row_count"] == count
    client.patch(address, {"mapping": {}})
    preview = client.patch(address, {"answers": {doubt["id"]: 0}}).json()["preview"]
    assert "unit" in [assumption["kind"] for assumption in preview["assumptions"]]
    assert client.post(f"{address}confirm/", {}).json()["state"] == "done"
    assert values(inspection) == {1: ["12", "14", "15"]}
    assert {each["confirmed"] for each in AuditEntry.objects.get(action="imported").data["assumed"]} == {False}


def test_what_was_decided_and_confirmed_can_be_read_in_the_audit_trail(people, inspection):
    user = people.technician
    pending = answered(user, previewed(user, inspection, struck(LIST, "B3")), "leave")
    with pytest.raises(Refused, match="Confirm or change"):
        imports.confirm(user, pending.pk, confirmed=[])
    pending = confirmed(user, corrections.mark(user, pending.pk, "Sheet1", "4:5", "ignore"))
    for language, words in (("en", "Row 4–5: Left out"), ("zh", "第 4–5 行：不读取")):
        page = pages(people.supervisor, language).get(reverse("inspection-history", args=[inspection.pk])).text
        told = (pending.decisions[0]["said"], pending.preview["assumptions"][0]["message"])
        assert all(text in page for text in (words, *(each[language] for each in told)))


@pytest.mark.parametrize(
    "target", [{"sample": 2}, {"mapping": {"rows": {"3": "ignore"}}}, {"mapping": {"fixed": {"pass": "2"}}}]
)
def test_a_confirmation_is_of_the_preview_that_was_seen(people, inspection, target):
    seen = previewed(people.technician, inspection, LIST)
    imports.correct(people.colleague, seen.pk, **target)
    with pytest.raises(Conflict, match="preview has changed"):
        imports.confirm(people.technician, seen.pk, fingerprint=seen.preview["fingerprint"])
    with pytest.raises(Conflict, match="preview has changed"):
        corrections.mark(people.technician, seen.pk, "", "2", "ignore", seen.turn)
    assert values(inspection) == {}


def test_a_later_correction_overrules_an_earlier_one_and_either_can_be_undone(people, inspection):
    user = people.technician
    key = previewed(user, inspection, LIST).pk
    corrections.mark(user, key, "", "B2:B4", "ignore")
    assert corrections.mark(user, key, "", "B3", "read").mapping["cells"] == {
        "B2": "ignore",
        "B3": "read",
        "B4": "ignore",
    }
    assert corrections.undo(user, key, 0).preview["row_count"] == 4
    assert corrections.undo(user, key, 0).mapping == {}


def test_a_correction_holds_for_its_own_worksheet(people, inspection):
    user, rows = people.technician, [["测点", "耙深(cm)"], [1, 12], [2, 13]]
    pending = previewed(user, inspection, workbook({"工况1": rows, "工况2": rows}))
    confirmed(user, corrections.mark(user, pending.pk, "工况2", "2", "ignore"))
    assert values(inspection) == {1: ["12", "13", "13"]}


def test_each_pass_has_its_count_and_mean_and_the_files_own_agree(people, inspection):
    preview = previewed(people.technician, inspection, FORM).preview
    assert [(each["group"], each["count"], each["mean"]) for each in preview["means"]] == [
        (1, 3, "12.00"),
        (2, 3, "14.00"),
    ]
    assert [proof["written"] for proof in preview["proofs"]] == ["12", "14"]


def test_a_long_file_shows_its_ends_its_problems_and_any_part_that_is_asked_for(people, inspection, monkeypatch):
    monkeypatch.setattr(imports, "AT_ONCE_BYTES", 0)
    lines = [f"1,{'l2' if row == 1500 else 12}" for row in range(2, 3001)]
    pending = previewed(people.technician, inspection, "\n".join(["行程,耙深(cm)", *lines]))
    jobs.run_waiting()
    pending.refresh_from_db()
    assert {1, 1500, 3000} <= set(rows_shown(pending))
    assert len(rows_shown(pending)) < 100
    corrections.look_at(people.technician, pending.pk, "", "B2200")
    jobs.run_waiting()
    pending.refresh_from_db()
    assert {1500, 2200} <= set(rows_shown(pending))


def test_a_preview_of_release_1_opens_and_its_waiting_import_goes_through(people, inspection):
    pending = previewed(people.technician, inspection, FORM)
    keys = "problem_count problems notes understood skipped worksheets machines row_count series first_rows added"
    kept = {key: pending.preview[key] for key in f"{keys} replaced cleared unchanged overwritten setup".split()}
    # What release 1 gave when nothing would be overwritten.
    kept["fingerprint"] = "aec8c9025ce6da5b3e317d7c2b9be5c743f6d48c32ad001cff67dbbfc9b70e38"
    Import.objects.update(preview=kept, picture={})
    page = pages(people.technician).get(reverse("inspection-import", args=[inspection.pk, pending.pk]))
    assert all(text in page.text for text in ("Rows read: 6", "earlier version"))
    assert imports.confirm(people.technician, pending.pk, fingerprint=kept["fingerprint"]).state == "done"


def test_a_file_that_is_no_spreadsheet_is_told_so_on_the_same_page(people, inspection):
    pending = previewed(people.technician, inspection, b"PK\x03\x04 broken", sheet="")
    page = pages(people.technician).get(reverse("inspection-import", args=[inspection.pk, pending.pk]))
    assert (kinds(pending), "damaged" in page.text) == ([], True)


def test_a_workbooks_doubt_is_answered_before_it_makes_an_inspection(people):
    book = load_workbook(io.BytesIO(exports.workbook(draft(people, record_of("paddy-harrow")), blank=False)))
    page = book["Working depth" if "Working depth" in book.sheetnames else "耙深"]
    next(cell for cell in reversed(page[8]) if cell.value is not None).font = Font(strike=True)
    client, file = pages(people.technician), SimpleUploadedFile("a.xlsx", saved(book))
    asked = client.post(reverse("inspection-from-file"), {"file": file}, follow=True)
    (doubt,) = Import.objects.get().preview["doubts"]
    answer = {"answer": f"1 {doubt['id']}", "turn": fields_of(asked)["turn"]}
    assert "holds the contents" in client.post(asked.request["PATH_INFO"], answer, follow=True).text
    assert AuditEntry.objects.get(action="imported").data["decided"][0]["said"] == doubt["answers"][1]["label"]
