"""What an engineer types into the editor, and how it reads afterwards. Every new limit here is invented."""

from standards.engine.editing.outcome import outcome_of
from standards.engine.explaining.comparison import changes
from standards.engine.pack.loading import builtin_pack, load_pack
from tests.engine.test_editing_a_pack import NOISE, TILLER, edited, outline


def made(typed):
    return load_pack(edited(typed).source(), TILLER)


def changed(typed):
    return {change.path: change for change in changes(builtin_pack(TILLER), made(typed))}


def test_full_width_numbers_of_standards_and_clauses_become_plain():
    typed = {"number": "ＧＢ／Ｔ　９９６６８—２０３１", "items/B2/clause": "５。１．９", "title/zh": "旋耕机（Ａ型）"}
    pack = made(typed | NOISE | {"new/1/clause": "５．９", "new/1/max": "80"})
    assert (pack.number, pack.items["B2"].clause) == ("GB/T 99668—2031", "5.1.9")
    assert pack.measures["added_1"].clause == "5.9"
    assert pack.title.zh == "旋耕机（Ａ型）"


def test_a_limit_in_another_unit_is_refused_by_naming_the_right_one():
    key = "items/C2/criteria/0/max"
    assert "单位是 mm" in str(outcome_of(outline(TILLER), {key: "1.2cm"}).errors)
    assert made({key: "12ｍｍ"}).items["C2"].criteria[0].max == "12"


def test_narrowing_an_item_does_not_show_its_limits_as_changed():
    choices = outline(TILLER).blanks["items/A1/products"].choices
    dry = {"items/A1/products": next(key for key, words in choices.items() if "旱田" in words.zh)}
    assert "items.A1.criteria" not in changed(dry)
    after = changed(dry | {"items/A1/criteria/1/min": "60"})["items.A1.criteria"].after.zh
    assert "≥ 60 mm" in after
    assert "其余不变" in after


def test_a_changed_interpretation_is_named_by_its_clause():
    found = changed({"interpretations/full_value/choice/zh": "先修约，再比较。"})
    assert found["interpretations.full_value.choice"].subject.zh == "条文解释：8.1.3"


def test_the_number_of_a_condition_is_not_taken_for_a_changed_limit():
    assert not edited({"items/B1/criteria/0/max": "1.5"}, "straw-chopper").questions
