import io
import uuid

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import ExifTags, Image

from stations import files
from tests.entry.samples import PDF, photo
from tests.support import inspections
from tests.support.people import api
from trials.entry import attachments
from trials.signing import workflow
from trials.signing.audit_replay import inspection_findings


def address(inspection, *rest):
    return "/".join(map(str, ["/api/v1/inspections", inspection.pk, "attachments", *rest, ""]))


def upload(user, inspection, content, name="photo.jpg", **fields):
    data = {"id": uuid.uuid4(), "file": SimpleUploadedFile(name, content), **fields}
    return api(user).post(address(inspection), data, format="multipart")


def test_an_upload_sent_twice_is_stored_once_and_comes_back_as_it_went(people, inspection):
    fields = {"id": uuid.uuid4(), "sample": 1, "sheet": "@checks", "column": "6.2", "caption": "护罩"}
    for _attempt in range(2):
        assert upload(people.technician, inspection, photo(), **fields).status_code == 201
    assert upload(people.technician, inspection, PDF, **fields).status_code == 409
    [attached] = attachments.current(inspection)
    assert attachments.subject_label(inspection.pack, attached).startswith("Machine 1 · Checks · ")
    assert api(people.supervisor).get(address(inspection, fields["id"])).getvalue() == photo()


def test_the_type_is_taken_from_the_content_and_the_name_is_tidied(people, inspection):
    attached = upload(people.technician, inspection, PDF, name="𠮷 plan.html").json()
    assert (attached["name"], attached["media_type"]) == ("_ plan.pdf", "application/pdf")
    response = api(people.technician).get(address(inspection, attached["id"]))
    assert response["Content-Disposition"].startswith("attachment")
    assert response.getvalue() == PDF


@pytest.mark.parametrize("content", [b"<svg/>", photo()[:400], photo("GIF"), PDF[:8]], ids=["svg", "cut", "gif", "pdf"])
def test_another_type_or_a_damaged_file_is_refused(people, inspection, content):
    response = upload(people.technician, inspection, content)
    assert (response.status_code, response.json()["problems"][0]["place"]) == (400, "file")


def test_the_size_limit_is_stated(people, inspection):
    response = upload(people.technician, inspection, bytes(attachments.MAX_SIZE_MB * 2**20 + 1))
    assert (response.status_code, response.json()["detail"]) == (413, "A file may be at most 20 MB.")


@pytest.mark.parametrize("subject", [{"sample": 3}, {"sample": 1, "sheet": "depth"}, {"sheet": "@checks"}])
def test_a_file_needs_a_place_that_exists(people, inspection, subject):
    assert upload(people.technician, inspection, photo(), **subject).status_code == 400


@pytest.mark.parametrize(("who", "status"), [("outsider", 404), ("manufacturer", 403)])
def test_a_file_is_served_only_to_those_who_may_see_the_inspection(people, inspection, who, status):
    upload_id = upload(people.technician, inspection, photo()).json()["id"]
    client = api(getattr(people, who))
    for rest in ([], [upload_id], [upload_id, "preview"]):
        assert client.get(address(inspection, *rest)).status_code == status


def test_a_preview_is_small_and_upright(people, inspection):
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6
    upload_id = upload(people.technician, inspection, photo(size=(1280, 960), exif=exif)).json()["id"]
    preview = Image.open(io.BytesIO(api(people.supervisor).get(address(inspection, upload_id, "preview")).content))
    assert (preview.size, dict(preview.getexif())) == ((480, 640), {})


def test_a_submitted_file_is_locked_and_after_a_return_its_removal_needs_a_reason(people):
    inspection = inspections.draft(people)
    removal = address(inspection, upload(people.technician, inspection, photo()).json()["id"], "remove")
    workflow.submit(people.technician, inspection.pk, inspections.settle(inspection).revision)
    client = api(people.technician)
    assert upload(people.technician, inspection, PDF).json()["code"] == "locked"
    assert client.post(removal, {}, format="json").json()["code"] == "locked"

    workflow.send_back(people.supervisor, inspection.pk, "Wrong photo")
    assert client.post(removal, {}, format="json").json()["code"] == "needs_reason"
    for _attempt in range(2):
        assert client.post(removal, {"reason": "Another machine"}, format="json").status_code == 200
    assert list(attachments.current(inspection)) == []
    assert inspection_findings(inspections.settle(inspection)) == []


def test_a_changed_caption_or_file_is_found_by_the_audit(people, inspection):
    attached = attachments.add(people.technician, inspection.pk, uuid.uuid4(), photo(size=(7, 7)), name="a.jpg")
    inspection.attachments.update(caption="forged")
    files.path_of(attached.digest).unlink()
    found = "\n".join(inspection_findings(inspections.settle(inspection)))
    assert "caption was changed from '' to 'forged'" in found
    assert "its file was changed or removed" in found
