import re
from collections import Counter
from pathlib import Path

import pytest

from standards.engine.pack.loading import builtin_pack
from tests.engine.records import STANDARDS, change, deviations, failure, judge, record, run

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    ("standard", "items", "accepted", "citation"),
    [
        ("rotary-tiller", (3, 10, 8), (0, 2, 3), "GB/T 5668《旋耕机》（草案）"),
        ("spring-tooth-harrow", (3, 9, 7), (0, 1, 2), "GB/T 24675.3-2009《保护性耕作机械 弹齿耙》"),
        ("straw-chopper", (3, 11, 7), (0, 2, 3), "GB/T 24675.6《保护性耕作机械 第6部分：秸秆粉碎还田机》（草案）"),
        ("paddy-harrow", (3, 7, 6), (0, 2, 3), "《手扶拖拉机配套水田驱动耙》"),
        ("digging-tiller", (1, 13, 16), (0, 1, 2), "《农业机械 履带式掘耕机》（草案）"),
    ],
)
def test_each_pack_has_its_standards_items_plan_and_name(standard, items, accepted, citation):
    pack = builtin_pack(standard)
    grades = Counter(item.grade for item in pack.items.values())
    assert tuple(grades[grade] for grade in "ABC") == items
    assert tuple(plan.ac for plan in pack.plan.classes.values()) == accepted
    assert (pack.key, pack.citation("zh")) == (standard, citation)


@pytest.mark.parametrize("standard", STANDARDS)
def test_no_check_counts_in_two_items(standard):
    checks = Counter(c.check for item in builtin_pack(standard).items.values() for c in item.criteria if c.check)
    assert set(checks.values()) == {1}


def test_no_code_template_or_script_names_a_standard():
    # The demo's data, in config, has to name them.
    folders = [ROOT / app for app in ("stations", "standards", "trials", "reports", "frontend")]
    sources = [path for folder in folders for path in folder.rglob("*") if path.suffix in (".py", ".html", ".js")]
    assert len(sources) > 50
    keys = re.compile("|".join(STANDARDS))
    assert [str(path.relative_to(ROOT)) for path in sources if keys.search(path.read_text(encoding="utf-8"))] == []


@pytest.mark.parametrize(
    ("event", "undecided"),
    [
        (failure(2), True),
        (failure(2, major=False), False),
        (failure(2, major=True), False),
        (failure(3), False),
        (failure(2, cause="tractor"), False),
        (failure(2, phase="performance"), False),
    ],
)
@pytest.mark.parametrize("standard", STANDARDS)
def test_each_severe_failure_of_the_run_needs_a_decision_on_whether_it_was_major(standard, event, undecided):
    result = judge(change(record(standard), failures=[event]))
    assert (("unclassified", "major_failure") in deviations(result)) == undecided
    assert any(gap.get("column") == "major" for gap in result["missing"]) == undecided
    in_factory = judge(change(record(standard, "factory"), failures=[event]))
    assert ("unclassified", "major_failure") not in deviations(in_factory)


@pytest.mark.parametrize("standard", STANDARDS)
def test_an_undecided_failure_is_not_major_in_the_figures(standard):
    undecided, ordinary, major = (
        judge(change(record(standard), failures=[failure(2, major=major)]))["items"] for major in (None, False, True)
    )
    assert undecided == ordinary != major


@pytest.mark.parametrize(("standard", "minutes"), [("rotary-tiller", 7200), ("straw-chopper", 9000)])
@pytest.mark.parametrize(("past", "undecided"), [(0, True), (1, False)])
def test_a_failure_past_a_truncated_run_needs_no_decision(standard, minutes, past, undecided):
    result = judge(run(record(standard), (160, 160), [failure(2, at_min=minutes + past)], []))
    assert (("unclassified", "major_failure") in deviations(result)) == undecided
