"""A real server under a memory cap is sent the costliest things that it must refuse, and the largest that it takes."""

import base64
import io
import json
import re
import uuid
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from pathlib import Path

import psutil
import pytest
from django.conf import settings
from pypdf import PdfReader

from standards.engine.calculating.examples import example_record
from standards.engine.numbers import exactjson, jsonsize
from tests.bounds import pictures, spreadsheets
from tests.support import clients
from tests.support.clients import succeeded
from tests.support.processes import Installation

pytestmark = [
    pytest.mark.system,
    pytest.mark.any_database,
    pytest.mark.skipif(not hasattr(psutil, "RLIMIT_DATA"), reason="needs Linux, to limit a process's memory"),
]

MB, MOST_BYTES = 2**20, 400 * 10**6
JSON = {"Content-Type": "application/json"}


@pytest.fixture(scope="module")
def running(tmp_path_factory, prepared_people):
    with Installation(tmp_path_factory.mktemp("small"), TILTH_BACKUPS_KEPT="0") as made:
        made.copy_from(prepared_people)
        made.serve()
        # The cap also counts the 8 MB that each thread reserves for its stack and never touches.
        psutil.Process(made.server.child.pid).rlimit(psutil.RLIMIT_DATA, (MOST_BYTES + 24 * 8 * MB,) * 2)
        made.draft = clients.imported(made)
        yield made


@pytest.fixture
def server(running):
    yield running
    peak_kb = re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{running.server.child.pid}/status").read_text())[1]
    assert 1024 * int(peak_kb) < MOST_BYTES
    assert "MemoryError" not in running.server.output


def array(member, size_bytes):
    return b"[" + (member + b",") * int(size_bytes / (len(member) + 1)) + member + b"]"


def statuses(count, send):
    with ThreadPoolExecutor(count) as senders:
        return {response.status_code for response in senders.map(lambda _: send(), range(count))}


def logged(rows, **options):
    record = example_record("rotary-tiller", "type")
    torque = ({"pass": 1 + n % 3, "torque_nm": Decimal(40000 + n % 9973) / 100, "rpm": 540} for n in range(rows))
    record["samples"][0]["sheets"]["pto"] = list(torque)
    return exactjson.dumps(record, **options).encode()


def test_the_largest_photos_are_taken_and_printed(server):
    """First, so that the rest meet a server that has loaded all that it ever loads."""
    address, technician = clients.imported(server), server.api("technician")
    turned = pictures.exif((0x11A, 2, 3, b"72"), (0x112, 4, 1, b"\6"))
    for photo in (
        pictures.jpeg(8192, 6144, progressive=True, exif=turned),
        pictures.png(8192, 6144, pictures.GREY, 16),
    ):
        succeeded(technician.post(f"{address}attachments/", data={"id": uuid.uuid4()}, files={"file": ("a", photo)}))
    result = clients.when_ready(technician, f"{address}result/").json()
    succeeded(technician.post(f"{address}submit/", json={"revision": result["revision"]}))
    accepted = [{"code": d["code"], "subject": d["subject"], "reason": "不影响检验结果"} for d in result["deviations"]]
    approval = {"revision": result["revision"], "deviations": accepted}
    succeeded(server.api("supervisor").post(f"{address}approve/", json=approval))
    report = PdfReader(io.BytesIO(clients.report_of(server, address)))
    printed = [(pictures.dark_corner(one.image), one.image.size) for page in report.pages for one in page.images]
    assert sorted(printed) == [("top left", (1000, 750)), ("top right", (750, 1000))]


def test_a_photo_whose_tags_all_quote_the_whole_of_its_metadata_is_taken(server):
    tags = [(0x1000 + number, 7, 63_000, b"\x08") for number in range(5300)]
    photo = pictures.jpeg(64, 64, exif=pictures.exif(*tags))
    upload = {"data": {"id": uuid.uuid4()}, "files": {"file": ("a", photo)}}
    succeeded(server.api("technician").post(f"{server.draft}attachments/", **upload))


@pytest.mark.parametrize(
    ("role", "path", "body", "senders", "status"),
    [
        ("technician", "inspections/import/", lambda: array(b"0.1", 30 * MB), 4, 413),
        (None, "password/forgotten/", lambda: array(b"{}", 30 * MB), 1, 413),
        (None, "password/forgotten/", lambda: json.dumps({"name": "😀" + "a" * 30 * MB}).encode(), 1, 413),
        (None, "password/forgotten/", lambda: b"[" * 100_000, 1, 400),
        # Just within the limit, so each is read.
        (None, "password/forgotten/", lambda: array(b"0.1", 3.5 * MB), 2, 400),
        ("technician", "{draft}readings/", lambda: b'{"writes":' + array(b"{}", MB / 2) + b"}", 2, 400),
        (
            "technician",
            "handover/",
            lambda: b'{"items":[{"sealed":"' + base64.b64encode(array(b"0.1", 3 * MB)) + b'.0"}]}',
            1,
            413,
        ),
    ],
    ids=["numbers", "objects", "text", "nesting", "read whole", "faulty writes", "handover"],
)
def test_json_is_refused(server, role, path, body, senders, status):
    path, body = path.format(draft=server.draft), body()
    assert statuses(senders, lambda: server.api(role).post(path, data=body, headers=JSON)) == {status}


def test_forms_and_files_are_refused(server):
    visitor, large = server.api(), {"file": ("a", bytes(31 * MB))}
    token = {"X-CSRFToken": re.search(r'csrfmiddlewaretoken" value="(\w+)', visitor.get("/login/").text)[1]}
    form = {"Content-Type": "application/x-www-form-urlencoded", **token}
    assert visitor.post("/login/", data=b"username=" + b"%41" * 10 * MB, headers=form).status_code == 400
    shown_again = "password=a&username=😀".encode() + b'"' * (settings.DATA_UPLOAD_MAX_MEMORY_SIZE - 100)
    assert visitor.post("/login/", data=shown_again, headers=form).status_code == 200
    assert visitor.post("/login/", files={"username": (None, "a" * 30 * MB)}, headers=token).status_code == 400
    upload = {"data": {"id": uuid.uuid4()}, "files": large}
    assert statuses(4, lambda: server.api("technician").post(f"{server.draft}attachments/", **upload)) == {413}
    assert server.api("admin").put("report-settings/seal/", files=large).status_code == 400


@pytest.mark.parametrize(
    "content",
    [lambda: spreadsheets.xls(19_000, 250), lambda: spreadsheets.wide_table(8000, 100)],
    ids=["before it is opened", "before it is read"],
)
def test_a_spreadsheet_is_refused(server, content):
    technician, upload = server.api("technician"), {"sheet": "depth", "sample": 1}
    key = succeeded(technician.post(f"{server.draft}imports/", upload, files={"file": ("a", content())})).json()["id"]
    outcome = clients.when_ready(technician, f"imports/{key}/").json()
    assert outcome["state"] == "refused" and "read at once" in json.dumps(outcome["preview"]["problems"])


def test_a_record_file_is_refused(server):
    technician, record = server.api("technician"), b'{"samples":' + array(b"{}", 20 * MB) + b"}"
    key = succeeded(technician.post("inspections/from-file/", files={"file": ("a.json", record)})).json()["id"]
    outcome = clients.when_ready(technician, f"imports/{key}/").json()
    assert outcome["state"] == "refused" and "200,000 rows" in json.dumps(outcome["preview"]["problems"])


@pytest.mark.parametrize(("rows", "indent"), [(190_000, None), (100_000, 2)])
def test_a_loggers_record_is_within_the_limit(rows, indent):
    """A twentieth of it, in a twentieth of the room."""
    assert jsonsize.is_within(logged(rows // 20, indent=indent), settings.JSON_MEMORY_BYTES // 20)
