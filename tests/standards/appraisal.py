"""The guide's invented appraisal of one machine, and its synthetic record."""

from standards import publishing
from standards.engine.numbers import exactjson
from tests.engine.records import DOCS
from tests.support.people import COMPANY

PACK = DOCS / "examples" / "walnut-huller.yaml"


def appraisal_record(**found):
    """`found` replaces measures of its machine."""
    record = exactjson.loads(PACK.with_suffix(".json").read_bytes())
    record["samples"][0]["measures"] |= found
    return record | {"manufacturer": COMPANY}


def appraisal_text(*replacements):
    text = PACK.read_text(encoding="utf-8")
    for old, new in replacements:
        assert old in text, old
        text = text.replace(old, new)
    return text


def publish_appraisal(people, *replacements):
    edition = publishing.upload(people.admin, appraisal_text(*replacements))
    return publishing.publish(people.supervisor, edition.pk, "虚构的示例")
