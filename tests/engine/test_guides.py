"""The authoring guide and the page on records stay true to the engine."""

import re

from standards.engine.numbers import exactjson
from standards.engine.pack.parts import DeviationRule, Note
from standards.engine.pack.primitives import Part
from standards.engine.pack.vocabulary import FUNCTIONS
from tests.engine.records import DOCS, ROLLER, judge

AUTHORING, RECORDS = ((DOCS / name).read_text(encoding="utf-8") for name in ("authoring.md", "record.md"))


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page, re.DOTALL)


def keys_of(part):
    return (field.validation_alias or name for name, field in part.model_fields.items())


def test_the_guide_quotes_the_example_as_it_is():
    assert [block in ROLLER for block in blocks(AUTHORING, "yaml")] == [True] * 5


def test_the_guide_names_every_key_and_function():
    keys = {key for part in (*Part.__subclasses__(), DeviationRule, Note) for key in keys_of(part)}
    functions = {name for name in FUNCTIONS if name.isidentifier()} - {"negative"}
    in_code = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", AUTHORING))))
    assert (keys | functions) - in_code == set()


def test_the_sample_record_is_judged_and_every_key_of_its_result_is_described():
    result = judge(exactjson.loads(blocks(RECORDS, "json")[0]))
    assert result["verdict"] == "incomplete"
    assert [key for key in result if f"`{key}`" not in RECORDS] == []
