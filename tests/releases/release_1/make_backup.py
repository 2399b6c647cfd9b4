"""How release 1 made the synthetic backup in this folder, and what it answered before and after.

`python tests/releases/release_1/make_backup.py CHECKOUT`, where CHECKOUT holds commit 9608525. All that is imported
from Tilth here is that release's. Ids and times differ with each run, so the three files belong together.
"""

import datetime as dt
import hashlib
import io
import json
import lzma
import os
import sys
import tempfile
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from zipfile import ZipFile

import django
from PIL import Image

HERE = Path(__file__).resolve().parent
SCRATCH = tempfile.TemporaryDirectory()
CHECKOUT = Path(sys.argv[1]).resolve()
sys.path[0], sys.dont_write_bytecode = str(CHECKOUT), True
os.chdir(CHECKOUT)  # Celery puts the working directory first on the path
os.environ.update(
    DJANGO_SETTINGS_MODULE="config.settings",
    DATABASE_URL="",
    REDIS_URL="",
    TILTH_DATA_DIR=SCRATCH.name,
    TILTH_PUBLIC_URL="http://127.0.0.1:8000",
    TILTH_EMAIL_URL="dummymail://",
)
django.setup()

from django.core.files.uploadedfile import SimpleUploadedFile  # noqa: E402
from django.core.management import call_command  # noqa: E402
from rest_framework.test import APIClient  # noqa: E402
from standards.engine.examples import example_record  # noqa: E402
from standards.engine.judge import evaluate  # noqa: E402
from standards.engine.loading import builtin_pack, builtin_sources  # noqa: E402
from standards.engine.record import parse_record  # noqa: E402

from config import demo_inspections, demo_laboratory  # noqa: E402
from standards.engine import exactjson  # noqa: E402
from stations import audit, jobs  # noqa: E402
from stations.models import ApiToken, Job, Manufacturer, PasswordLink, Station, User  # noqa: E402
from trials import imports  # noqa: E402

Data = dict[str, Any]

COMPANY = demo_inspections.COMPANIES["manufacturer"]
ACCOUNTS = {
    role: {"username": role, "password": f"synthetic-{role}", "token": f"synthetic-{role}"}
    for role in ("technician", "supervisor", "admin", "manufacturer")
}


def ask(role: str, method: str, path: str, body: Any = None, *, upload: bool = False) -> Any:
    client = APIClient(headers={"Authorization": f"Token {ACCOUNTS[role]['token']}", "Accept-Language": "en"})
    options = {"data": body, "format": "multipart"} if upload else {}
    if method == "post" and not upload:
        options = {"data": exactjson.dumps(body or {}), "content_type": "application/json"}
    response = getattr(client, method)(f"/api/v1/{path}", HTTP_HOST="127.0.0.1", **options)
    assert response.status_code < 300, (path, response.content.decode())
    return response


def get(path: str) -> Any:
    return ask("supervisor", "get", path).json()


def open_station() -> None:
    station = Station.objects.create(name="合成数据检验站", name_en="Synthetic Inspection Station")
    audit.log(station.pk, None, "station created", station.name)
    roles = {
        "technician": {"name": "演示检验员", "is_technician": True},
        "supervisor": {"name": "演示审批人", "is_supervisor": True},
        "admin": {"name": "演示管理员", "is_admin": True, "is_operator": True},
        "manufacturer": {
            "name": "演示联系人",
            "manufacturer": Manufacturer.objects.create(station=station, name=COMPANY),
        },
    }
    for role, fields in roles.items():
        user = User(station=station, username=role, email=f"{role}@example.org", **fields)
        user.set_password(ACCOUNTS[role]["password"])
        user.save()
        ApiToken.objects.create(user=user, name="synthetic", digest=ApiToken.digest_of(ACCOUNTS[role]["token"]))
    demo_laboratory.add_instruments({"admin": User.objects.get(username="admin")})


def record_of(standard: str, kind: str) -> Data:
    return demo_inspections._record(standard, "manufacturer", kind)


def create(record: Data) -> str:
    return f"inspections/{ask('technician', 'post', 'inspections/import/', record).json()['id']}/"


def write(address: str, cell: Data, value: str) -> None:
    one = {"id": str(uuid.uuid4()), **cell, "value": value, "base": get(address)["revision"], "reason": "抄录有误"}
    assert (
        ask("technician", "post", f"{address}readings/", {"writes": [one]}).json()["outcomes"][0]["outcome"] == "saved"
    )


def submit(address: str) -> None:
    jobs.run_waiting()
    ask("technician", "post", f"{address}submit/", {"revision": get(address)["revision"]})


def approve(address: str) -> None:
    submit(address)
    result = get(f"{address}result/")
    accepted = [{"code": d["code"], "subject": d["subject"], "reason": "不影响检验结果"} for d in result["deviations"]]
    ask("supervisor", "post", f"{address}approve/", {"revision": result["revision"], "deviations": accepted})


def attach_photo(address: str) -> str:
    picture = io.BytesIO()
    Image.linear_gradient("L").resize((320, 240)).convert("RGB").save(picture, "JPEG")
    photo = {"id": str(uuid.uuid4()), "sample": 1, "caption": "样机（合成图像）"}
    photo["file"] = SimpleUploadedFile("machine.jpg", picture.getvalue())
    ask("technician", "post", f"{address}attachments/", photo, upload=True)
    return f"{address}attachments/{photo['id']}/"


def own_edition(standard: str, old: str, new: str) -> str:
    source = builtin_sources()[standard]
    assert source.count(old) == 1
    return f"editions/{ask('admin', 'post', 'editions/', {'pack': source.replace(old, new)}).json()['id']}/"


def fill_station() -> Data:
    depth = {"sample": 1, "sheet": "depth", "row": "1/1/1", "column": "cm"}
    overlap = {"sample": 1, "sheet": "@measures", "row": "", "column": "guard_overlap_mm"}

    approved = create(demo_laboratory.with_instruments(record_of("rotary-tiller", "type")))
    photo = attach_photo(approved)
    approve(approved)

    # Amended once, and open for a second amendment.
    amended = create(record_of("rotary-tiller", "factory"))
    for value in ("66", "67"):
        approve(amended)
        jobs.run_waiting()
        ask("supervisor", "post", f"{amended}amend/", {"reason": "原始记录抄录有误"})
        write(amended, overlap, value)

    # Release 1 objects to the small lot and to the lack of instruments. It does not see the serial that stands twice.
    record = record_of("spring-tooth-harrow", "type")
    record["lot"]["size"] = 6
    record["samples"][1]["serial"] = record["samples"][0]["serial"]
    submitted = create(record)
    submit(submitted)

    record = record_of("rotary-tiller", "type")
    record["samples"][1] = {"serial": record["samples"][1]["serial"]}
    draft = create(record)
    write(draft, depth, "14.90")

    edition = own_edition("straw-chopper", "{value: chop_pct, min: 90}", "{value: chop_pct, min: 85}")
    ask("supervisor", "post", f"{edition}publish/", {"reason": "按正式文本"})
    unprinted = create(record_of("straw-chopper", "type"))
    approve(unprinted)

    # No job runs from here on. That leaves the last approval's documents and notices waiting too.
    uncomputed = create(record_of("paddy-harrow", "type"))
    workbook = SimpleUploadedFile("sheets.xlsx", ask("technician", "get", f"{uncomputed}workbook.xlsx").getvalue())
    imports.AT_ONCE_BYTES = 0  # as if it were a long file
    upload = ask("technician", "post", f"{uncomputed}imports/", {"file": workbook}, upload=True).json()
    run = ask("admin", "post", f"{edition}impact/").json()
    invited = {"username": "invited", "name": "演示新人", "email": "invited@example.org", "roles": ["technician"]}
    ask("admin", "post", "people/", invited)
    ask("admin", "post", "status/backup/")
    # On whatever day the backup is restored, the jobs are overdue and the invitation is open.
    Job.objects.filter(state="queued").update(due_at=dt.datetime(2000, 1, 1, tzinfo=dt.UTC))
    PasswordLink.objects.update(expires_at=dt.datetime(2999, 1, 1, tzinfo=dt.UTC))

    return {
        "accounts": ACCOUNTS,
        "inspections": {
            "draft": draft,
            "submitted": submitted,
            "approved": approved,
            "amended": amended,
            "unprinted": unprinted,
            "uncomputed": uncomputed,
        },
        "draft_cell": depth,
        "photo": photo,
        "own_edition": edition,
        "import": f"imports/{upload['id']}/",
        "impact_run": f"impact-runs/{run['id']}/",
        "waiting_jobs": sorted(set(Job.objects.filter(state="queued").values_list("task", flat=True))),
    }


def file_hashes(contents: Data) -> dict[str, str]:
    paths = [contents["photo"], f"{contents['own_edition']}pack.yaml"]
    for report in get("reports/")["results"]:
        paths += [f"reports/{report['id']}/{each['document']}.pdf" for each in report["documents"] if each["sha256"]]
    return {path: hashlib.sha256(ask("supervisor", "get", path).getvalue()).hexdigest() for path in paths}


def answers(contents: Data) -> dict[str, str]:
    """As text, so that no digit is lost."""
    parts = ("", "record/", "result/", "attachments/")
    paths = [address + part for address in contents["inspections"].values() for part in parts]
    paths += [contents["impact_run"]]
    return {path: ask("supervisor", "get", path).content.decode() for path in paths}


def examples() -> Iterator[Data]:
    """Each example record as it is, with every check failed, and with its last machine's readings gone."""
    for standard in builtin_sources():
        pack = builtin_pack(standard)
        for kind in ("type", "factory"):
            whole, failed, begun = (example_record(standard, kind) for _each in range(3))
            failed["samples"][0]["checks"] = dict.fromkeys(failed["samples"][0]["checks"], False)
            begun["samples"][-1] = {"serial": begun["samples"][-1]["serial"]}
            for record in (whole, failed, begun):
                result = evaluate(pack, parse_record(pack, record))
                yield {"standard": standard, "record": exactjson.dumps(record), "result": exactjson.dumps(result)}


def keep_without_keys(backup: Path) -> None:
    """The keys' members stay, empty, so that the tests know which ones to make anew. Packed as one, it is smaller."""
    with ZipFile(backup) as whole, ZipFile(plain := io.BytesIO(), "w") as kept:
        manifest = json.loads(whole.read("manifest.json"))
        for name in manifest["sha256"]:
            content = b"" if name.startswith("keys/") else whole.read(name)
            manifest["sha256"][name] = hashlib.sha256(content).hexdigest()
            kept.writestr(name, content)
        kept.writestr("manifest.json", json.dumps(manifest, indent=1))
    (HERE / "backup.zip.xz").write_bytes(lzma.compress(plain.getvalue()))


def main() -> None:
    assert all(Path(module.__file__).is_relative_to(CHECKOUT) for module in (exactjson, jobs, imports))
    call_command("upgrade")
    open_station()
    contents = fill_station()
    contents["sha256"] = file_hashes(contents)
    call_command("verify_audit")
    call_command("backup", Path(SCRATCH.name, "backup.zip"))
    keep_without_keys(Path(SCRATCH.name, "backup.zip"))
    jobs.run_waiting()
    assert not Job.objects.exclude(state="done").exists()
    given = {"api": answers(contents), "examples": list(examples())}
    (HERE / "contents.json").write_bytes(json.dumps(contents, indent=2).encode() + b"\n")
    (HERE / "answers.json.xz").write_bytes(lzma.compress(json.dumps(given).encode()))


if __name__ == "__main__":
    with SCRATCH:
        main()
