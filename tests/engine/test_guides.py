"""The authoring guide, in both languages, and the page on records stay true to the engine."""

import re
from textwrap import dedent

import pytest

from standards.engine.checking.warnings import text_warnings
from standards.engine.numbers import exactjson
from standards.engine.pack.loading import load_pack
from standards.engine.pack.primitives import Part
from standards.engine.pack.vocabulary import FUNCTIONS
from standards.engine.problems import PackError
from tests.engine.records import DOCS, ROLLER, judge
from tests.engine.roller import roller_record

AUTHORING, CHINESE, RECORDS = (
    (DOCS / name).read_text(encoding="utf-8") for name in ("authoring.md", "zh/authoring.md", "record.md")
)
GUIDES = {"en": AUTHORING, "zh": CHINESE}
in_each_language = pytest.mark.parametrize("language", GUIDES)


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page, re.DOTALL)


def indented_blocks(page):
    return [dedent(block) for block in re.findall(r"(?<=\n\n)(?:    .*\n)+", page)]


def in_code(page):
    return set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", page))))


def keys_under(part):
    own = {field.validation_alias or name for name, field in part.model_fields.items()}
    return own.union(*map(keys_under, part.__subclasses__()))


def outline(page):
    """For each section: its level, the rows of its tables, and the keys that it marks as required."""
    return [
        (section.index(" "), section.count("\n|"), re.findall(r"\*\*`(\w+)`\*\*", section))
        for section in re.split(r"\n(?=#+ )", page)
    ]


@in_each_language
def test_the_guide_quotes_the_example_as_it_is(language):
    assert [block in ROLLER for block in blocks(GUIDES[language], "yaml")] == [True] * 5


@in_each_language
def test_the_guide_names_every_key_and_function(language):
    functions = {name for name in FUNCTIONS if name.isidentifier()} - {"negative"}
    assert (keys_under(Part) | functions) - in_code(GUIDES[language]) == set()


@in_each_language
def test_the_guide_quotes_a_refusal_as_it_is(language):
    with pytest.raises(PackError) as refused:
        load_pack(ROLLER.replace("formula: mass_kg", "formula: mas_kg"), "field-roller.yaml")
    (problem,) = refused.value.problems
    assert problem.describe(language) + "\n" in GUIDES[language]


def test_the_chinese_guide_keeps_step_with_the_english():
    assert outline(CHINESE) == outline(AUTHORING)
    assert indented_blocks(CHINESE) == indented_blocks(AUTHORING)


@pytest.mark.parametrize(
    ("site", "outcome"), [({}, "pending"), ({"moisture_pct": 20}, "fail"), ({"moisture_pct": 21}, "pass")]
)
def test_the_guides_way_to_wait_for_a_reading_of_the_site_works(site, outcome):
    (recipe,) = (block for block in indented_blocks(AUTHORING) if "is_dry" in block)
    text = ROLLER.replace("\nvalues:\n", "\n" + recipe).replace(
        "\nsite:\n", "\nsite:\n  moisture_pct: {label: 含水率}\n"
    )
    text = text.replace("max: 30, when: \"surface == 'smooth'\"", "max: 20, when: is_dry")
    text = text.replace("surface == 'ringed'", "not is_dry")
    record = roller_record()
    record["site"] |= site
    assert text_warnings(text) == []
    assert judge(record, load_pack(text, "roller.yaml"))["items"]["A2"] == [outcome] * 2


def test_the_sample_record_is_judged_and_every_key_of_its_result_is_described():
    result = judge(exactjson.loads(blocks(RECORDS, "json")[0]))
    assert result["verdict"] == "incomplete"
    assert [key for key in result if f"`{key}`" not in RECORDS] == []
