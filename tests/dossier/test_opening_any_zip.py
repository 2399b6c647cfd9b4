import json
import stat
from zipfile import ZIP_BZIP2, ZipInfo

import pytest

from tests.dossier.support import named, signed_anew, verified, zipped
from tests.support.processes import Installation

pytestmark = pytest.mark.any_database


def link():
    entry = ZipInfo("link")
    entry.external_attr = (stat.S_IFLNK | 0o777) << 16
    return entry


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_what_is_no_dossier_is_refused_with_its_cause(genuine, tmp_path):
    few = {"manifest.json": genuine["manifest.json"]}
    whole = zipped(few)
    cases = [
        (b"", "not a whole zip"),
        (whole[:-30], "not a whole zip"),
        (whole[:100] + bytes(50) + whole[150:], "manifest.json is damaged"),
        (zipped({"a.txt": b""}), "has no manifest.json"),
        (zipped({"manifest.json": b"[" * 100_000}), "not the manifest of a dossier"),
        (zipped({"manifest.json": b'{"format": "tilth-dossier/1", "files": 7}'}), "not the manifest of a dossier"),
        (zipped({"manifest.json": b'{"format": "tilth-dossier/2"}'}), "checks only tilth-dossier/1"),
        (zipped({"a/manifest.json": b"", "b/manifest.json": b""}), "more than one dossier"),
        *((zipped(few | {name: b""}), "leads outside") for name in ("../x", "/x", "C:\\x", "a\\..\\..\\x")),
        (zipped([*few.items(), *few.items()]), "is in it twice"),
        (zipped(few | {"MANIFEST.JSON": b""}), "is in it twice"),
        (zipped([*few.items(), (link(), b"manifest.json")]), "is a link"),
        (zipped(few, ZIP_BZIP2), "method that is not supported"),
        (zipped(few | {"zeros": bytes(100 * 2**20)}), "far more than any real dossier"),
        (zipped({"manifest.json": bytes(41 * 2**20)}), "larger than 40 MB"),
        (tmp_path / "absent.zip", "cannot be opened"),
    ]
    outcomes = [(verified(content, tmp_path), cause) for content, cause in cases]
    assert [(cause, one.said) for one, cause in outcomes if one.status != 2 or cause not in one.said] == []


@pytest.mark.parametrize("content", [b"\xff\x00", b"[]", b'{"result": 7, "record": {"samples": [[1]]}}'])
def test_files_of_the_wrong_kind_are_each_named(genuine, tmp_path, content):
    paths = [named(genuine, ending) for ending in ("snapshot.json", "report.pdf", "record.json", "result.json")]
    forged = signed_anew(genuine | dict.fromkeys(paths, content)) | {"manifest.p7s": content}
    outcome = verified(forged, tmp_path, "--language", "en")
    assert outcome.status == 1
    assert [path for path in (*paths, "manifest.p7s") if f"- {path}: " not in outcome.said] == []
    said = verified(genuine | {"audit.jsonl": content, "pack.yaml": content}, tmp_path).said
    assert "audit.jsonl: Line 1 is not an audit entry" in said and "- pack.yaml: " in said


def test_a_dossier_verifies_once_a_desktop_has_extracted_it_or_zipped_it_again(genuine, tmp_path):
    folder = f"{json.loads(genuine['manifest.json'])['inspection']}-检验档案"
    macos = {f"{folder}/": b"", f"{folder}/.DS_Store": b"x"} | {f"{folder}/{n}": data for n, data in genuine.items()}
    macos |= {f"__MACOSX/{folder}/._manifest.json": b"x"}
    # Chinese Windows writes the folder's name in GBK, unmarked, and PowerShell parts it with backslashes.
    windows = zipped({f"ABCD/{n}".replace("/", "\\"): data for n, data in (genuine | {"Thumbs.db": b"x"}).items()})
    for name, content in genuine.items():
        (tmp_path / folder / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / folder / name).write_bytes(content)
    forms = (macos, windows.replace(b"ABCD\\", "档案\\".encode("gbk")), tmp_path / folder)
    assert [verified(form, tmp_path).status for form in forms] == [0, 0, 0]
    assert "../beside.pdf: The manifest does not list" in verified(macos | {"beside.pdf": b""}, tmp_path).said


@pytest.mark.system
def test_the_command_needs_no_database_and_no_data_folder(genuine, tmp_path):
    (file := tmp_path / "档案.zip").write_bytes(zipped(genuine))
    # No folder can be made under a file.
    with Installation(tmp_path / "outsider", TILTH_DATA_DIR=str(file / "data")) as outsider:
        done = outsider.manage("verify_dossier", file)
    assert "Verified:" in done.stdout and done.stderr == ""
