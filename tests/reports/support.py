"""Reading PDFs with other people's tools, and the synthetic pictures and certificates that go into them."""

import datetime as dt
import re
import shutil
import subprocess
from io import BytesIO

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from PIL import Image

from reports import documents, issuing
from reports.models import CHINESE
from tests.support.inspections import acceptances, record_of, settle
from trials.signing import workflow


def small_record(**changes):
    return record_of(kind="factory", **changes)


def issued(inspection, kind="report", language=CHINESE):
    report = inspection.reports.first()
    documents.obtain(report, kind, language)
    settle(inspection)
    return documents.content(documents.obtain(report, kind, language))


def sign_through(people, inspection):
    """Submit and approve a draft."""
    settle(inspection)
    workflow.submit(people.technician, inspection.pk, inspection.revision)
    issuing.approve(people.supervisor, inspection.pk, inspection.revision, acceptances(inspection))
    return settle(inspection)


def poppler(tool, *arguments, pdf=b""):
    if not shutil.which(tool):
        pytest.skip("needs poppler: install poppler-utils")
    return subprocess.run([tool, *map(str, arguments)], input=pdf, capture_output=True, timeout=60).stdout


def page_texts(pdf):
    """Each page's text in the order drawn, with no white space, so that line breaks do not matter."""
    return [squeezed(page) for page in poppler("pdftotext", "-raw", "-", "-", pdf=pdf).decode().split("\f")[:-1]]


def text_of(pdf):
    return "".join(page_texts(pdf))


def squeezed(text):
    return "".join(text.split())


def words_outside_the_margins(pdf):
    words = re.findall(
        r'<word xMin="(\S+)" yMin="(\S+)" xMax="(\S+)" yMax="(\S+)">(.*?)</word>',
        poppler("pdftotext", "-bbox", "-", "-", pdf=pdf).decode(),
    )
    assert words
    return [
        word
        for left, top, right, bottom, word in words
        if not (float(left) > 45 and float(right) < 551 and float(top) > 10 and float(bottom) < 815)
    ]


def images_on(pdf, page):
    listed = poppler("pdfimages", "-list", "-f", page, "-l", page, "-", pdf=pdf).decode().splitlines()[2:]
    return sum(line.split()[2] == "image" for line in listed)


def signature_report(pdf, folder):
    path = folder / "signed.pdf"
    path.write_bytes(pdf)
    # Its exit status is 0 whatever it finds, so only the text tells.
    return poppler("pdfsig", "-nocert", path).decode()


def upload(content, name="file.pdf"):
    return SimpleUploadedFile(name, content)


def picture(colour="red", size=(80, 80), kind="PNG"):
    content = BytesIO()
    Image.new("RGB", size, colour).save(content, kind)
    return content.getvalue()


def station_certificate(password=b"secret", *, days=365, key=None):
    """A PKCS#12 file as a certification authority would hand it over."""
    key, authority, now = (
        key or ec.generate_private_key(ec.SECP256R1()),
        ec.generate_private_key(ec.SECP256R1()),
        timezone.now(),
    )
    subject, issuer = (x509.Name.from_rfc4514_string(f"CN={name}") for name in ("Test Station", "Test Authority"))
    certificate = (
        x509.CertificateBuilder(issuer, subject, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - dt.timedelta(days=30))
        .not_valid_after(now + dt.timedelta(days=days))
        .sign(authority, hashes.SHA256())
    )
    return pkcs12.serialize_key_and_certificates(
        b"station", key, certificate, None, serialization.BestAvailableEncryption(password)
    )
