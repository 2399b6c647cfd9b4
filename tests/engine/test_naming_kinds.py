"""A pack names its kinds of inspection, each with its rule."""

import random
import re

import pytest

from standards.engine.calculating.record import parse_record
from standards.engine.explaining.comparison import changes, result_changes
from standards.engine.explaining.plaintext import result_text
from standards.engine.judging.needs import needs
from standards.engine.pack.loading import builtin_pack, builtin_sources, load_pack
from standards.engine.problems import RecordError
from tests.engine.records import ROLLER, change, failure, judge, run
from tests.engine.roller import refusal
from tests.entry.judging.mutating import mutated
from tests.support.kinds import APPRAISAL, HARROW, SIEVE, harrow, harrow_record, harrow_source, sieve_record

PLAN = {"lot": 50, "level": "S-1", "aql": {"A": "6.5", "B": "25", "C": "40"}}
CLASSES = "plan: {clause: 3, sample_size: 2, classes: {A: {aql: 6.5, ac: 0, re: 1}}}\n"
OWN = "  appraisal: {label: 专项鉴定, rule: all, drawn: false}\n"


def with_a_flaw(kind, item="C1"):
    check = next(criterion.check for criterion in harrow().items[item].criteria if criterion.check)
    return change(harrow_record(kind), checks={check: False})


def codes(result):
    return {deviation["code"] for deviation in result["deviations"]}


@pytest.mark.parametrize(
    ("checks", "verdict"), [({"guard": True}, "pass"), ({"guard": False}, "fail"), ({}, "incomplete")]
)
def test_one_kind_needs_no_plan_no_grade_and_no_factory_item(checks, verdict):
    pack = load_pack(SIEVE, "sieve.yaml")
    record = parse_record(pack, sieve_record(**checks))
    result = judge(sieve_record(**checks), pack)
    assert (result["verdict"], result["classes"], result["plan"], result["deviations"]) == (verdict, {}, None, [])
    assert "专项鉴定" in result_text(pack, record, result, "zh")


@pytest.mark.parametrize("kind", ["type", "factory", APPRAISAL, "spot_check", "repair"])
def test_the_example_passes_as_each_kind(kind):
    result = judge(harrow_record(kind), harrow())
    assert (result["verdict"], result["deviations"], result["missing"]) == ("pass", [], [])


@pytest.mark.parametrize(
    ("kind", "item", "verdict"),
    [
        ("type", "C1", "pass"),
        ("spot_check", "C1", "pass"),
        (APPRAISAL, "C1", "fail"),
        ("repair", "C1", "fail"),
        ("type", "B5", "pass"),
        ("spot_check", "B5", "fail"),
    ],
)
def test_each_kind_weighs_one_flaw_by_its_own_rule(kind, item, verdict):
    assert judge(with_a_flaw(kind, item), harrow())["verdict"] == verdict


def test_an_every_item_kind_judges_all_its_machines_and_its_joint_item():
    check = next(criterion.check for criterion in harrow().items["C1"].criteria if criterion.check)
    second = judge(change(harrow_record(APPRAISAL), 2, checks={check: False}), harrow())
    assert (second["verdict"], second["items"]["C1"], second["items"]["B8"]) == ("fail", ["pass", "fail"], ["pass"])
    unfinished = judge(run(harrow_record(APPRAISAL), [1, 1]), harrow())
    assert (unfinished["verdict"], unfinished["items"]["B8"]) == ("incomplete", ["pending"])


def test_a_stop_rule_ends_an_every_item_kind():
    result = judge(change(harrow_record(APPRAISAL), failures=[failure(1, phase="performance")]), harrow())
    assert (result["verdict"], result["stopped"]) == ("fail", True)


def test_a_kind_does_without_the_parts_that_it_names():
    bare = {"site": {}, "lot": {}, "sheets": {}}
    assert {"lot", "site"} <= codes(judge(harrow_record("type") | bare, harrow()))
    assert {"lot", "site"}.isdisjoint(codes(judge(harrow_record(APPRAISAL) | bare, harrow())))
    product = harrow_record("type")["product"]
    assert needs(harrow(), "repair", product) == needs(builtin_pack(HARROW), "factory", product)


def test_a_kind_without_the_run_is_still_offered_the_sheet_that_its_stop_rule_reads():
    source = harrow_source().replace("without: [site_rules]", "without: [run]")
    source = re.sub(rf"(?s)(joint: true.*?kinds: \[type), {APPRAISAL}", r"\1", source, count=1)
    sheets = needs(load_pack(source, "a"), APPRAISAL, harrow_record("type")["product"]).sheets
    assert ("failures" in sheets, "shifts" in sheets) == (True, False)


@pytest.mark.parametrize("kind", ["type", "factory"])
def test_type_and_factory_judge_as_before_beside_other_kinds(kind):
    plain, chance = builtin_pack(HARROW), random.Random(kind)
    for _ in range(8):
        data = mutated(plain, harrow_record(kind), chance)
        assert judge(data, harrow()) == judge(data, plain)


def test_a_type_inspection_may_need_every_item():
    pack = load_pack(SIEVE.replace(OWN, "  type: {rule: all, sample_size: 2}\n"), "sieve.yaml")
    data = sieve_record(guard=True) | {"kind": "type"}
    data["samples"].append({"checks": {"guard": False}})
    assert (judge(data, pack)["verdict"], pack.kind("type").label.zh) == ("fail", "型式检验")


@pytest.mark.parametrize(
    ("changed", "told"),
    [
        ({"kind": "other"}, "kind: Unknown kind “other”. It must be one of: type, factory, promotion_appraisal"),
        ({"kind": ["type"], "plan": PLAN}, "kind: Unknown kind"),
        ({"plan": PLAN}, "plan: “Promotion appraisal” needs every item to conform, and has no sampling plan."),
        ({"reason": "periodic"}, "reason: Unknown reason “periodic”. It must be one of: changed."),
        ({"kind": "spot_check"}, "samples: The number of samples must be 1, not 2."),
    ],
)
def test_a_record_that_does_not_fit_its_kind_is_refused(changed, told):
    with pytest.raises(RecordError) as refused:
        parse_record(harrow(), harrow_record(APPRAISAL) | changed)
    assert told in str(refused.value)


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        (", rule: all", "", "kinds.appraisal.rule: Give its rule"),
        ("label: 专项鉴定, ", "", "kinds.appraisal.label"),
        ("专项鉴定", "型式检验", "Another kind of inspection has this label: type"),
        ("rule: all", "rule: classes", "plan: “专项鉴定” is judged by class"),
        ("kinds:\n", CLASSES + "kinds:\n", "plan.classes: No kind of inspection is judged by these classes"),
        ("rule: all", "rule: all, covers: machine, sample_size: 2", "sample_size: A kind whose verdict is of one"),
        ("rule: all", "rule: all, reasons: [new]", "kinds.appraisal.reasons"),
        ("rule: all", "rule: all, plan: {clause: 3, sample_size: 2}", "A plan is for rule: classes"),
        ("rule: all", "rule: all, certificate: false, certificate_title: 证书", "has no certificate"),
        ("appraisal: {", "type: {", "kinds.type.label: “type” is the type inspection in every standard"),
        (OWN, OWN + "  factory: {}\n", "items.safety: Say which kinds it is of, as in kinds: [appraisal, factory]"),
        ("安全要求,", "安全要求, kinds: [apraisal],", "appraisal"),
        ("安全要求,", "安全要求, grade: A,", "items.safety.grade: Every kind that this item is of"),
        ("安全要求,", "安全要求, factory: true,", "There is no factory inspection under kinds"),
        ("安全要求,", "安全要求, joint: true,", "A joint item needs a run"),
        ("kinds:\n" + OWN, "", "If every item must conform, name the kind under kinds"),
    ],
)
def test_a_slip_in_the_kinds_is_refused_with_its_place(old, new, told):
    assert told in refusal(SIEVE.replace(old, new))


def test_naming_the_usual_kinds_is_no_change():
    assert changes(load_pack(ROLLER, "a"), load_pack(ROLLER + "\nkinds: {type: {}, factory: {}}\n", "b")) == []


def test_the_comparison_tells_of_kinds_in_words():
    found = {one.path: one for one in changes(load_pack(builtin_sources()[HARROW], "a"), harrow())}
    added, item = found[f"kinds.{APPRAISAL}"], found["items.A2.kinds"]
    assert (added.subject.zh, added.before, added.wording_only) == ("检验类别：推广鉴定", None, False)
    assert added.after.zh == "每个项目都须合格。样机 2 台。样机不从批中抽取。不适用：试验地条件。"
    assert (item.before.zh, item.after.zh) == ("型式检验", "型式检验、推广鉴定、监督抽查")


def test_a_verdict_that_turns_on_the_rule_alone_says_so():
    graded = SIEVE.replace("rule: all", "rule: classes").replace("安全要求,", "安全要求, grade: A,")
    lenient = load_pack(graded + "plan: {clause: 3, sample_size: 1, classes: {A: {aql: 40, ac: 1, re: 2}}}", "a")
    strict, data = load_pack(SIEVE, "b"), sieve_record(guard=False)
    (reason,) = result_changes(lenient, judge(data, lenient), strict, judge(data, strict))
    assert reason.en.endswith("→ Every item must conform")
