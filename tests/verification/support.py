from io import BytesIO

from pypdf import PdfReader

from standards import publishing
from standards.editions import current_edition
from standards.engine.pack.loading import builtin_sources
from standards.engine.pack.rewriting import Set, rewrite
from standards.verification import own_examples
from standards.verification.standing import Verification

TILLER = "rotary-tiller"
# Invented, as are all the limits that these tests set.
DEEPER = Set(("items", "A3", "criteria", 0, "min"), 9)
MEDIAN = Set(("values", "depth_mean_cm", "formula"), "median(depth.cm)")
DEPTHS = {"samples": [{"sheets": {"depth": [{"cm": 12}, {"cm": 13}, {"cm": 15}]}}]}


def builtin(people):
    return current_edition(people.station.pk, TILLER)


def ours(people, *edits, based_on=None):
    text = rewrite(based_on.source if based_on else builtin_sources()[TILLER], edits)
    return publishing.upload(people.admin, text, based_on=based_on)


def publish(people, edition):
    return publishing.publish(people.supervisor, edition.pk, "按正式文本")


def add_depths(user, edition, figure="13.33"):
    expected = [{"value": "depth_mean_cm", "figure": figure}]
    return own_examples.add(user, edition.pk, own_examples.written(edition, "三点耕深", "手算", DEPTHS, expected))


def states(station, edition):
    return {one.held.label.zh: one.state for one in Verification(station, edition).tried}


def text_of(response):
    assert response["Content-Type"] == "application/pdf"
    return "".join("".join(page.extract_text().split()) for page in PdfReader(BytesIO(response.content)).pages)
