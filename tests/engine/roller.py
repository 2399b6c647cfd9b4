"""The authoring guide's invented standard, on which the pack language is tried."""

import pytest

from standards.engine.numbers import exactjson
from standards.engine.pack.loading import load_pack
from standards.engine.problems import PackError
from tests.engine.records import DOCS


def roller_record():
    return exactjson.loads((DOCS / "examples" / "field-roller.json").read_bytes())


def refusal(text):
    with pytest.raises(PackError) as refused:
        load_pack(text, "roller.yaml")
    return str(refused.value)
