"""Each forger here rewrites the manifest and signs it with a key of their own, unless a test says otherwise."""

import json
from io import BytesIO

import pytest
from cryptography.hazmat.primitives.asymmetric import rsa
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import signers
from pyhanko.sign.timestamps import DummyTimeStamper
from pyhanko.sign.validation import DocumentSecurityStore

from reports.dossier import issued, signatures
from tests.dossier.conftest import CELL
from tests.dossier.support import entries_of, named, replaced, signed_anew, verified, with_chain
from tests.reports.support import picture, station_certificate

pytestmark = pytest.mark.any_database

REWRITTEN = "The audit chain is not the one on which this report was approved"


def authority():
    """It stamps within this process."""
    p12 = station_certificate(key=rsa.generate_private_key(65537, 2048))
    own = signers.SimpleSigner.load_pkcs12_data(p12, other_certs=(), passphrase=b"secret")
    return DummyTimeStamper(own.signing_cert, own.signing_key)


def refusal(files, folder):
    outcome = verified(signed_anew(files), folder)
    assert outcome.status == 1, outcome.said
    return outcome.said


def test_a_genuine_dossier_verifies_and_names_its_signers_and_heads(genuine, tmp_path, django_assert_num_queries):
    with django_assert_num_queries(0):
        outcome = verified(genuine, tmp_path)
    assert outcome.status == 0, outcome.said
    assert "核验通过" in outcome.said and "different certificates" not in outcome.said
    signer = signatures.detached_signer(genuine["manifest.json"], genuine["manifest.p7s"])
    assert f"Signer of the manifest: fingerprint {signer.fingerprint}" in outcome.said
    approvals = [entry for entry in entries_of(genuine) if entry.action == "approved"]
    assert [entry.digest in outcome.said for entry in approvals] == [True, True]
    assert verified(genuine, tmp_path, "--fingerprint", signer.fingerprint.upper()).status == 0


def test_another_signer_of_the_manifest_is_told_and_fails_against_a_known_fingerprint(genuine, tmp_path):
    outcome = verified(signed_anew(genuine), tmp_path)
    assert outcome.status == 0 and "signed with different certificates" in outcome.said
    station = signatures.detached_signer(genuine["manifest.json"], genuine["manifest.p7s"])
    outcome = verified(signed_anew(genuine), tmp_path, "--fingerprint", station.fingerprint)
    assert outcome.status == 1 and "not one that you gave" in outcome.said


def test_without_signing_anew_a_changed_added_or_missing_file_and_a_changed_manifest_are_named(genuine, tmp_path):
    del genuine["sampling-form.pdf"]
    genuine |= {"index.html": b"other", "note\x85.txt": b"", "manifest.json": genuine["manifest.json"] + b" "}
    said = verified(genuine, tmp_path).said
    assert "index.html: The file was changed" in said
    assert "note?.txt: The manifest does not list this file" in said
    assert "sampling-form.pdf: The file is missing" in said
    assert "manifest.json: The manifest was changed after it was signed" in said


@pytest.mark.parametrize("ending", ["record.json", "snapshot.json", "audit.jsonl"])
def test_one_changed_reading_is_named_by_its_cell(genuine, tmp_path, ending):
    path = named(genuine, ending)
    said = refusal(genuine | {path: genuine[path].replace(b"62.75", b"12.75")}, tmp_path)
    values = "62.75, the audit chain 12.75" if path == "audit.jsonl" else "12.75, the audit chain 62.75"
    assert f"(samples[0].measures.debris_mg): the file has {values}" in said
    assert "Machine 1 · Single measurements" in said and "1 号样机 · " in said
    assert ("(readings) does not match its hash" in said) == (path == "audit.jsonl")


def test_a_reading_changed_everywhere_with_the_chain_computed_again_fails_against_the_printed_head(genuine, tmp_path):
    head = json.loads(genuine[named(genuine, "snapshot.json")])["audit_head"]
    for path in ("record.json", "result.json", named(genuine, "snapshot.json")):
        genuine = replaced(genuine, path, genuine[path].replace(b"62.75", b"12.75"))
    entries = entries_of(genuine)
    for entry in entries:
        entry.payload = entry.payload.replace("62.75", "12.75")
    said = refusal(with_chain(genuine, entries), tmp_path)
    assert f"{named(genuine, 'report.pdf')}: {REWRITTEN}" in said and f"The report prints: {head}" in said


@pytest.mark.parametrize("is_before_the_issue", [False, True])
def test_a_reading_slipped_in_after_the_printed_head_is_caught(genuine, tmp_path, is_before_the_issue):
    entries, slipped = entries_of(genuine), entries_of(genuine)[1]
    slipped.payload = json.dumps({"revision": 9, "readings": [["id", *CELL, "62.75", "62.750", ""]]})
    issue = max(index for index, entry in enumerate(entries) if entry.action == "report issued")
    entries.insert(issue if is_before_the_issue else len(entries), slipped)
    forged = with_chain(genuine | {"record.json": genuine["record.json"].replace(b"62.75", b"62.750")}, entries)
    expected = "does not have this report's approval" if is_before_the_issue else "no report vouches for its present"
    assert expected in refusal(forged, tmp_path)


@pytest.mark.parametrize("ending", ["pack.yaml", ".png", ".dat"])
def test_a_changed_pack_photo_or_import_is_caught_with_or_without_a_new_chain(genuine, tmp_path, ending):
    path = named(genuine, ending)
    content = picture("green") if ending == ".png" else genuine[path] + b"\n"
    assert f"{path}: This is not the file that was put on record" in refusal(genuine | {path: content}, tmp_path)
    assert REWRITTEN in refusal(replaced(genuine, path, content), tmp_path)


def test_a_changed_certificate_and_a_photo_left_out_are_named(genuine, tmp_path):
    scan, photo = next(name for name in genuine if name.startswith("calibration/")), named(genuine, ".png")
    del genuine[photo]
    said = refusal(genuine | {scan: b"%PDF-other"}, tmp_path)
    assert f"{scan}: This is not the file" in said and f"{photo}: The file is missing" in said


def test_a_changed_result_is_named_by_its_item_and_figure(genuine, tmp_path):
    path = named(genuine, "snapshot.json")
    snapshot = json.loads(genuine[path])
    result = snapshot["result"]
    item = next(iter(result["items"]))
    result["verdict"], result["items"][item], result["values"][0]["value"] = "fail", ["fail"], "999"
    said = refusal(replaced(genuine, path, json.dumps(snapshot).encode()), tmp_path)
    assert "The verdict: the file has Fail, but the readings give Pass" in said
    assert f"Item {item} " in said and f"(values.{result['values'][0]['name']}): the file has 999" in said
    hushed = json.loads(genuine["result.json"]) | {"deviations": []}
    said = refusal(genuine | {"result.json": json.dumps(hushed).encode()}, tmp_path)
    assert "result.json: Its result is not the one that was put to the signers" in said


def test_a_chain_cut_short_is_caught(genuine, tmp_path):
    entries = entries_of(genuine)
    cut = with_chain(genuine, entries[:-1])
    assert "report-en.pdf: The audit chain does not account for this file" in refusal(cut, tmp_path)
    assert "The chain ends at entry" in verified(cut, tmp_path).said
    issue = max(index for index, entry in enumerate(entries) if entry.action == "report issued")
    no_pdfs = {name: data for name, data in genuine.items() if not (name.startswith("reports/2") and ".pdf" in name)}
    assert "no signature vouches for it" in refusal(with_chain(no_pdfs, entries[: issue + 1]), tmp_path)
    without_removal = [entry for entry in entries if entry.action != "attachment removed"]
    assert REWRITTEN in refusal(with_chain(genuine, without_removal), tmp_path)


def test_a_pdf_may_gain_validation_data_and_a_time_stamp_and_nothing_else(genuine, tmp_path):
    path = named(genuine, "certificate.pdf")
    pdf = genuine[path]
    extended = BytesIO(pdf)
    DocumentSecurityStore.add_dss(extended, None, force_write=True)
    stamped = signers.PdfTimeStamper(authority()).timestamp_pdf(IncrementalPdfFileWriter(extended), "sha256").getvalue()
    assert len(stamped) > len(pdf) and verified(signed_anew(replaced(genuine, path, stamped)), tmp_path).status == 0
    writer, turned = IncrementalPdfFileWriter(BytesIO(pdf)), BytesIO()
    page = writer.find_page_for_modification(0)[0]
    page.get_object()["/Rotate"] = generic.NumberObject(90)
    writer.mark_update(page)
    writer.write(turned)
    assert "was added to the PDF after" in refusal(replaced(genuine, path, turned.getvalue()), tmp_path)
    assert not signatures.read_pdf(pdf + b"\n% loose\n" + pdf[pdf.rindex(b"startxref") :]).is_covered
    edited = pdf.replace(b"ReportLab", b"ReportLaB", 1)
    assert "signature does not match its content" in refusal(replaced(genuine, path, edited), tmp_path)


def test_a_report_from_elsewhere_is_caught(genuine, tmp_path):
    older, newer = sorted(name for name in genuine if name.endswith("report.pdf"))
    assert f"{newer}: The PDF does not print NJ" in refusal(replaced(genuine, newer, genuine[older]), tmp_path)


def test_an_engine_that_has_more_to_say_makes_no_difference(genuine, tmp_path, monkeypatch):
    def newer(pack, record, evaluate=issued.evaluate):
        result = evaluate(pack, record)
        values = [value | {"novel": 1} for value in result["values"]]
        return result | {"novel": 1, "deviations": [{"code": "novel"}], "values": [{"name": "novel"}, *values]}

    monkeypatch.setattr(issued, "evaluate", newer)
    assert verified(genuine, tmp_path).status == 0
