"""A station's pack may be in Chinese alone, and its machine need not have a working width."""

import json
import re

import pytest

from standards.engine.pack import plainyaml
from standards.engine.pack.loading import builtin_pack, builtin_sources, load_pack
from standards.engine.pack.schema import Pack
from standards.engine.text import Text
from tests.engine.records import ROLLER, STANDARDS, judge, record
from tests.engine.roller import refusal

LABEL = "镇压均匀性 | Evenness"
CHINESE = re.compile("[一-鿿]")


def words_in(part):
    if isinstance(part, Text):
        yield part
    elif isinstance(part, dict | tuple):
        for each in part.values() if isinstance(part, dict) else part:
            yield from words_in(each)
    elif hasattr(part, "model_fields_set"):
        yield from words_in(tuple(getattr(part, name) for name in part.model_fields_set))


def without_english(data):
    if isinstance(data, dict):
        return {key: without_english(each) for key, each in data.items() if (key, "zh" in data) != ("en", True)}
    return [without_english(each) for each in data] if isinstance(data, list) else data.partition(" | ")[0]


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("镇压均匀性", "镇压均匀性"),
        ("镇压均匀性 |", "镇压均匀性"),
        ("{zh: 镇压均匀性}", "镇压均匀性"),
        ('{zh: 镇压均匀性, en: ""}', "镇压均匀性"),
        ('{zh: "偏差 |Δ|"}', "偏差 |Δ|"),
        ("{zh: 左｜右}", "左｜右"),
    ],
)
def test_words_with_no_english_are_shown_in_chinese_to_everybody(written, read):
    assert load_pack(ROLLER.replace(LABEL, written), "roller.yaml").items["B1"].label == Text(read, read)


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ("偏差 |Δ|", '{zh: "偏差 |Δ|"}'),
        ("{en: Evenness}", "The Chinese is missing"),
        ('" "', "The Chinese is missing"),
        ("{zh: 均匀, fr: Uniformité}", "This must be words"),
        ("{zh: [均匀]}", "This must be words"),
        ("[均匀]", "This must be words"),
    ],
)
def test_what_cannot_be_read_as_words_is_refused_with_the_remedy(written, said):
    assert re.search(rf"items\.B1\.label: .*{re.escape(said)}", refusal(ROLLER.replace(LABEL, written)))


@pytest.mark.parametrize("standard", STANDARDS)
def test_the_built_in_packs_are_whole_in_both_languages(standard):
    found = list(words_in(builtin_pack(standard)))
    assert len(found) > 200
    assert [words.zh for words in found if words.en == words.zh and CHINESE.search(words.zh)] == []
    assert [words.en for words in found if words.en == words.zh and re.search("[a-z]{4}", words.en)] == []


@pytest.mark.parametrize("standard", STANDARDS)
def test_a_pack_without_its_english_judges_alike_and_doubles_no_stop(standard):
    pack = Pack.model_validate(without_english(plainyaml.read(builtin_sources()[standard])[0]))
    assert all(words.en == words.zh for words in words_in(pack))
    data = record(standard)
    data["samples"][1] = {"checks": dict.fromkeys(data["samples"][1]["checks"], False)}
    result, whole = judge(data, pack), judge(data)
    assert [result[key] for key in ("verdict", "items")] == [whole[key] for key in ("verdict", "items")]
    assert not re.search("。[.;)]", json.dumps(result, ensure_ascii=False, default=str))


def test_a_product_needs_a_model_and_no_working_width():
    pack = load_pack(ROLLER.replace("working_width_cm", "roller_length_cm"), "roller.yaml")
    assert "working_width_cm" not in pack.product
    assert "product.model: Every standard has this required text field." in refusal(ROLLER.replace(" model:", " name:"))
