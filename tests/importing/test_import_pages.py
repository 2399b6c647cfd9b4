import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import load_workbook

from standards.engine.numbers import exactjson
from stations.operation import jobs
from tests.support.forms import fields_of
from tests.support.inspections import blank_record, draft, record_of, submitted
from tests.support.people import api, pages
from trials.entry import records
from trials.importing import imports

MISSPELT = "单位：mm\n测点,行程1,<b>行称2</b>\n1,120,130\n平均值,120,130"


@pytest.fixture
def inspection(people):
    return draft(people, blank_record("paddy-harrow"))


def upload(text=MISSPELT, name="<i>耙深.csv", **more):
    return {"file": SimpleUploadedFile(name, text.encode("gbk")), "sheet": "depth", "sample": 1, **more}


def depths(inspection):
    inspection.refresh_from_db()
    return sorted(records.current_cells(inspection).values())


def test_the_preview_shows_the_files_cells_as_text_and_is_corrected_without_a_script(people, inspection):
    client = pages(people.technician)
    page = client.post(reverse("inspection-imports", args=[inspection.pk]), upload(), follow=True)
    assert all(text in page.text for text in ("&lt;b&gt;行称2", "&lt;i&gt;"))
    address, mark = page.request["PATH_INFO"], {"turn": fields_of(page)["turn"], "do": "ignore"}
    assert "Name cells like" in client.post(address, mark | {"range": "three"}).text
    page = client.post(address, mark | {"range": "c"}, follow=True)
    assert all(text in page.text for text in ("Column C: Left out", "mm → cm"))
    assert "preview has changed" in client.post(address, mark | {"range": "B"}).text
    confirmation = {name: fields_of(page)[name] for name in ("fingerprint", "has_ticks")}
    assert "Confirm or change what was assumed" in client.post(address, confirmation).text
    ticks = [assumption["id"] for assumption in page.context["preview"]["assumptions"]]
    assert "Imported" in client.post(address, confirmation | {"confirmed": ticks}, follow=True).text
    assert depths(inspection) == ["12"]


def test_a_file_sent_with_no_sheet_is_given_one_in_the_preview(people, inspection):
    client = pages(people.technician)
    page = client.post(reverse("inspection-imports", args=[inspection.pk]), upload("cm\n12", sheet=""), follow=True)
    assert "Which sheet" in page.text
    page = client.post(
        page.request["PATH_INFO"], fields_of(page) | {"sheet": "depth", "sample": 2, "do": "adjust"}, follow=True
    )
    assert "Ready to import" in page.text


def test_a_long_import_shows_its_progress(people, inspection, monkeypatch):
    monkeypatch.setattr(imports, "AT_ONCE_BYTES", 0)
    client = pages(people.technician)
    page = client.post(reverse("inspection-imports", args=[inspection.pk]), upload("cm\n12"), follow=True)
    assert "<progress" in page.text
    assert page["Refresh"]
    status = f"/api/v1/imports/{inspection.imports.get().pk}/"
    assert api(people.technician).get(status).status_code == 202
    jobs.run_waiting()
    assert not client.get(page.request["PATH_INFO"]).has_header("Refresh")
    assert api(people.technician).get(status).json()["progress_pct"] == 100


def test_the_api_previews_corrects_and_confirms(people, inspection):
    client = api(people.technician, "zh")
    made = client.post(f"/api/v1/inspections/{inspection.pk}/imports/", upload(), format="multipart")
    assert (made.status_code, made.json()["preview"]["problems"][0]["place"]) == (201, "第 2 行 C 列")
    address = f"/api/v1/imports/{made.json()['id']}/"
    assert client.post(f"{address}confirm/", {}).status_code == 409
    assert client.patch(address, {"mapping": {"columns": {"C": "nonsense"}}}).status_code == 400
    assert client.patch(address, {"mapping": {"columns": {"C": "pass=2"}}}).json()["preview"]["added"] == 2
    assert client.post(f"{address}confirm/", {}).json()["state"] == "done"
    assert depths(inspection) == ["12", "13"]
    assert client.patch(address, {"sample": 2}).status_code == 409
    assert client.get(f"{address}source/").content == MISSPELT.encode("gbk")
    assert client.get(f"/api/v1/inspections/{inspection.pk}/imports/").json()["count"] == 1


def test_outsiders_see_no_import_and_supervisors_change_none(people, inspection):
    api(people.technician).post(f"/api/v1/inspections/{inspection.pk}/imports/", upload("cm\n12"), format="multipart")
    pending = inspection.imports.get()
    preview = reverse("inspection-import", args=[inspection.pk, pending.pk])
    addresses = [preview, reverse("import-source", args=[pending.pk]), f"/api/v1/imports/{pending.pk}/source/"]
    for user, status in ((people.supervisor, 200), (people.manufacturer, 403), (people.outsider, 404)):
        assert [pages(user).get(address).status_code for address in addresses] == [status] * 3
    assert pages(people.supervisor).post(preview, {"fingerprint": pending.preview["fingerprint"]}).status_code == 403


def test_a_downloaded_record_or_workbook_starts_a_new_inspection(people):
    original, client = submitted(people), pages(people.technician)
    assert "has been submitted" in client.get(reverse("inspection-imports", args=[original.pk])).text
    record = client.get(reverse("inspection-record", args=[original.pk])).content
    page = client.post(reverse("inspection-from-file"), {"file": SimpleUploadedFile("a.json", record)}, follow=True)
    assert records.assemble(page.context["inspection"]).record == exactjson.loads(record)
    book = api(people.technician).get(f"/api/v1/inspections/{original.pk}/workbook.xlsx").content
    file = {"file": SimpleUploadedFile("a.xlsx", book)}
    made = api(people.technician).post("/api/v1/inspections/from-file/", file, format="multipart").json()
    assert made["state"] == "done"
    assert made["inspection"] not in (None, str(original.pk))


def test_a_file_that_makes_no_inspection_is_explained_beside_the_form(people):
    file = {"file": SimpleUploadedFile("a.json", b'{"format": "other"}')}
    page = pages(people.technician).post(reverse("inspection-from-file"), file, follow=True)
    assert "tilth-record/1" in page.text
    assert 'type="file"' in page.text


def test_a_standards_blank_workbook_is_downloaded(people):
    client = api(people.supervisor)
    book = load_workbook(io.BytesIO(client.get("/api/v1/workbook.xlsx?standard=straw-chopper&kind=factory").content))
    assert "Stubble height" in book.sheetnames
    assert client.get("/api/v1/workbook.xlsx?standard=straw-chopper&kind=x").status_code == 400


def test_the_list_is_exported_as_it_is_filtered(people):
    record = record_of("paddy-harrow")
    record["product"]["model"] = "=1+1"
    draft(people, record)
    draft(people, blank_record())
    client, address = pages(people.supervisor), reverse("inspections-export")
    lines = client.get(address, {"standard": "paddy-harrow", "format": "csv"}).content.decode("utf-8-sig").splitlines()
    assert len(lines) == 2
    assert lines[1].startswith("JY-00001,'=1+1,")
    assert ",Pass," in lines[1]
    assert load_workbook(io.BytesIO(client.get(address).content)).active.max_row == 3
    assert client.get(address, {"since": "yesterday"}).status_code == 400


def test_an_exported_list_tells_no_more_than_the_list(people):
    draft(people)

    def exported(user):
        return api(user).get("/api/v1/inspections/export/?format=csv").content.decode().splitlines()[1:]

    assert (exported(people.other_manufacturer), exported(people.outsider)) == ([], [])
    assert ",In progress,," in exported(people.manufacturer)[0]
