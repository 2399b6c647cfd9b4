"""A station's changes and an upgrade's corrections, merged by what they mean. Every changed limit is invented."""

from random import Random

import pytest

from standards.engine.explaining.comparison import changes
from standards.engine.merging import lineage, spots
from standards.engine.merging.comments import comments, merged_text
from standards.engine.merging.three_way import Merge
from standards.engine.merging.words import question, suspects
from standards.engine.pack import layout, plainyaml
from standards.engine.pack.loading import builtin_sources, load_pack
from standards.engine.pack.rewriting import Insert, Remove, Set, rewrite
from standards.engine.problems import PackError
from tests.releases import stored

BASE = """\
# An invented standard.
format: tilth-pack/1
key: invented
title: 虚构标准 | Invented standard
machine: 虚构机具 | Invented machine
plan:
  clause: "6"
  sample_size: 1
  classes:
    A: {aql: 6.5, ac: 0, re: 1}
    B: {aql: 25, ac: 1, re: 2}
product:
  model: {label: "型号 | Model", type: text}
  rows: {label: "行数 | Rows", type: whole, positive: true}
measures:
  depth_cm: {label: "耕深 | Depth", unit: cm, aliases: [深度]}
  noise_db: {label: "噪声 | Noise", unit: dB(A)}
  spare_mm: {label: "间隙 | Gap", unit: mm, required: false}
checks:
  guard:
    label: 防护 | Guard
    clause: "4"
    instruction: 间隙不大于 8 mm。 | The gap is at most 8 mm.
tables:
  least:
    label: 下限 | Least
    clause: "5"
    key: 行数 | Rows
    columns: {dry: "旱田 | Dry", wet: "水田 | Wet"}
    rows:
      "2": [1, 2]
items:
  A1:
    label: 安全 | Safety
    grade: A
    clause: "4"
    factory: true
    instruction: 目测。 | Look.
    criteria:
      - {check: guard}
      - {value: noise_db, min: 10, max: 90}
  # Table 1
  B1:
    label: 耕深 | Depth
    grade: B
    clause: "5"
    factory: true
    instruction: 测量。 | Measure.
    criteria:
      - {value: depth_cm, min: 8, when: rows <= 2}
      - {value: depth_cm, min: 10, when: rows > 2}
"""
A1, B1 = ("items", "A1", "criteria"), ("items", "B1", "criteria")
RELEASE_1 = {
    row["key"]: row["source"] for row in stored.rows(stored.RELEASE_1, "standards_edition") if not row["station_id"]
}


def rooted(text):
    return spots.root(text, load_pack(text, "pack.yaml"))


class Case:
    def __init__(self, ours, theirs, base=BASE):
        self.texts = [base, *(it if isinstance(it, str) else rewrite(base, it) for it in (ours, theirs))]
        self.roots = [rooted(text) for text in self.texts]
        self.merge = Merge(*self.roots)
        self.conflicts = [conflict.id for conflict in self.merge.conflicts]

    def text(self, choice=None):
        return merged_text(Merge(*self.roots, dict.fromkeys(self.conflicts, choice)), *self.texts)

    def pack(self, choice=None):
        return load_pack(self.text(choice), "pack.yaml")

    def asked(self):
        base, ours, theirs = (root.pack for root in self.roots)
        return question(self.merge.conflicts[0], [*changes(base, ours), *changes(base, theirs)])


def expected(*edits):
    return load_pack(rewrite(BASE, edits), "pack.yaml")


def item(label, value, most):
    return {
        "label": label,
        "grade": "B",
        "clause": "5",
        "instruction": label,
        "criteria": [{"value": value, "max": most}],
    }


def renumbered(old, new):
    return [Insert(("items", new), plainyaml.read(BASE)[0]["items"][old], before=old), Remove(("items", old))]


GAP = {"value": "spare_mm", "max": 8}
CLEAN = {
    "a criterion put in ahead": ([Set((*A1, 1, "max"), 85)], [Insert((*A1, 0), GAP)]),
    "one end each": ([Set((*A1, 1, "max"), 85)], [Set((*A1, 1, "min"), 20)]),
    "one band each": ([Set((*B1, 0, "min"), 9)], [Set((*B1, 1, "min"), 11)]),
    "the bands move": (
        [Set((*B1, 1, "min"), 12)],
        [Set((*B1, 0, "when"), "rows <= 3"), Set((*B1, 1, "when"), "rows > 3")],
    ),
    "the bands change places": (
        [Set((*B1, 1, "min"), 12)],
        [Remove((*B1, 0)), Insert((*B1, 1), {"value": "depth_cm", "min": 8, "when": "rows <= 2"})],
    ),
    "one cell each": ([Set(("tables", "least", "rows", "2", 0), 5)], [Set(("tables", "least", "rows", "2", 1), 6)]),
    "an alias each": (
        [Insert(("measures", "depth_cm", "aliases", 0), "耕作深度")],
        [Insert(("measures", "depth_cm", "aliases", 1), "Depth")],
    ),
}


@pytest.mark.parametrize("name", CLEAN)
def test_changes_to_different_things_are_both_kept(name):
    ours, theirs = CLEAN[name]
    case = Case(ours, theirs)
    assert case.conflicts == []
    merged = case.pack()
    if name == "an alias each":
        assert merged.measures["depth_cm"].aliases == ("耕作深度", "深度", "Depth")
    else:
        assert merged == expected(*ours, *theirs)


@pytest.mark.parametrize("swap", [False, True])
def test_a_renumbered_item_is_still_itself(swap):
    both = [renumbered("B1", "B7"), [Set((*B1, 0, "min"), 9)]]
    case = Case(*(reversed(both) if swap else both))
    merged = case.pack()
    assert (case.conflicts, list(merged.items), merged.items["B7"].criteria[0].min) == ([], ["A1", "B7"], "9")


def test_an_item_renumbered_to_the_key_of_a_new_one_steps_aside():
    merged = Case(renumbered("B1", "B2"), [Set(("items", "B2"), item("间隙", "spare_mm", 8))]).pack()
    assert {key: it.label.zh for key, it in merged.items.items()} == {"A1": "安全", "B2-2": "耕深", "B2": "间隙"}


def test_another_spelling_is_no_change():
    ours = [Set(("title",), {"zh": "虚构标准", "en": "Invented standard"}), Set((*B1, 0, "when"), "rows<=2")]
    ours += [Set(("items", "A1", "factory"), False)]
    theirs = [Set(("title",), "新名 | New"), Set((*B1, 0, "when"), "rows < 3"), Remove(("items", "A1", "factory"))]
    case = Case(ours, theirs)
    assert (case.conflicts, case.pack()) == ([], expected(*theirs))


def test_each_may_change_one_language():
    case = Case([Set(("title",), "本站 | Invented standard")], [Set(("title",), "虚构标准 | An invented standard")])
    assert case.pack() == expected(Set(("title",), "本站 | An invented standard"))


CONFLICTS = {
    "items.A1.criteria.noise_db.max": ([Set((*A1, 1, "max"), 85)], [Set((*A1, 1, "max"), 88)]),
    "items.A1.criteria.noise_db.below+max+min": (
        [Set((*A1, 1), {"value": "noise_db", "min": 10, "below": 90})],
        [Set((*A1, 1, "max"), 88)],
    ),
    "items.A1.criteria.noise_db": ([Set((*A1, 1, "max"), 85)], [Remove((*A1, 1))]),
    "items.A1.criteria.noise_db+": (
        [Set((*A1, 1), GAP)],
        [Set((*A1, 1), {"value": "depth_cm", "max": 30})],
    ),
    "items.B1": ([Remove(("items", "B1"))], [Set((*B1, 0, "min"), 9)]),
    "items.B1.criteria.depth_cm": (
        [Set(B1, [{"value": "depth_cm", "min": 7, "when": "rows < 5"}])],
        [Set((*B1, 0, "min"), 9)],
    ),
    "items.B2": (
        [Set(("items", "B2"), item("间隙", "spare_mm", 8))],
        [Set(("items", "B2"), item("噪声", "noise_db", 9))],
    ),
    "plan.classes.B.ac+aql+re": (
        [Set(("plan", "classes", "B"), {"aql": 25, "ac": 2, "re": 3})],
        [Set(("plan", "classes", "B", "aql"), 15)],
    ),
    "tables.least.columns+rows": (
        [Set(("tables", "least", "rows", "3"), [3, 4])],
        [
            Set(("tables", "least", "columns"), {"wet": "水田 | Wet", "dry": "旱田 | Dry"}),
            Set(("tables", "least", "rows", "2"), [2, 1]),
        ],
    ),
    "checks.guard.figures+instruction": (
        [Set(("checks", "guard", "instruction"), "间隙不大于 6 mm。 | The gap is at most 6 mm.")],
        [Set(("checks", "guard", "figures"), [GAP])],
    ),
    "title": ([Set(("title",), "本站")], [Set(("title",), "新名 | Invented standard")]),
}


@pytest.mark.parametrize("name", CONFLICTS)
def test_where_both_changed_one_thing_a_person_chooses_between_what_they_can_tell_apart(name):
    ours, theirs = CONFLICTS[name]
    case = Case(ours, theirs)
    assert case.conflicts == [name.rstrip("+")]
    assert (case.pack("ours"), case.pack("theirs")) == (expected(*ours), expected(*theirs))
    asked = case.asked()
    assert asked.ours != asked.theirs
    assert "{" not in "".join(it.zh for it in (asked.base, asked.ours, asked.theirs) if it)


def test_a_conflict_over_a_limit_is_put_in_words():
    asked = Case(*CONFLICTS["items.A1.criteria.noise_db.max"]).asked()
    assert (asked.subject.zh, asked.aspect.zh) == ("检验项目：A1 安全", "判定要求")
    assert [it.zh[:2] + it.zh[-8:] for it in (asked.base, asked.ours, asked.theirs)] == [
        f"噪声{most} dB(A)" for most in (90, 85, 88)
    ]


def test_what_the_upgrade_changed_in_a_removed_item_is_listed():
    asked = Case([Remove(("items", "B1"))], [Set(("items", "B1", "clause"), "5.1")]).asked()
    assert (asked.ours, [(it.aspect.en, it.after.en) for it in asked.details]) == (None, [("Clause", "5.1")])


def test_two_new_items_under_one_key_can_both_be_kept():
    merged = Case(*CONFLICTS["items.B2"]).pack("both")
    assert (merged.items["B2"].label.zh, merged.items["B2-2"].label.zh) == ("噪声", "间隙")


def test_a_merge_that_does_not_load_points_at_the_changes_behind_it():
    ours = [Insert((*A1, 0), GAP), Set(("title",), "本站")]
    case = Case(ours, [Remove(("measures", "spare_mm")), Set((*B1, 0, "min"), 9)])
    with pytest.raises(PackError) as refused:
        case.pack()
    involved = [difference.id for difference in suspects(case.merge, refused.value.problems)]
    assert involved == ["measures.spare_mm", "items.A1.criteria.spare_mm"]


def test_the_comments_of_both_stay_with_what_they_are_about():
    ours = BASE.replace("min: 10, max: 90}", "min: 10, max: 85}  # 本站：见表 3")
    ours = (
        ours.replace("  spare_mm:", "  # 本站：暂不测\n  spare_mm:").replace("plan:", "# 本站：方案\nplan:") + "# 完\n"
    )
    theirs = rewrite(BASE, [Insert((*A1, 0), {"value": "depth_cm", "max": 30}), Remove(("measures", "spare_mm"))])
    text = Case(ours, theirs.replace("# Table 1", "# Table 2").replace("checks:", "checks:  # by eye")).text()
    assert [(it.words, it.about) for it in comments(text)] == [
        ("# An invented standard.", ("format",)),
        ("# 本站：方案", ("plan",)),
        ("# 本站：暂不测", ("measures",)),
        ("# by eye", ("checks",)),
        ("# 本站：见表 3", (*A1, 2)),
        ("# Table 2", ("items", "B1")),
        ("# 完", None),
    ]


@pytest.mark.parametrize("key", builtin_sources())
def test_a_station_s_changes_to_release_1_reach_today_s_pack(key):
    old, new = RELEASE_1[key], builtin_sources()[key]
    then, now = (dict(layout.parse(text).walk()) for text in (old, new))
    limits = [
        (path, node.data)
        for path, node in then.items()
        if path[:1] == ("items",) and path[-1] in ("min", "max") and node.data.isdecimal()
        if path[:-1] in now and now[path[:-1]].data == then[path[:-1]].data
    ]
    edits = [Set(path, f"{limit}.5") for path, limit in Random(key).sample(limits, 3)]
    edits += [Set(("number",), "T/XX 1"), Set(("title",), "本站的版本"), Set(("draft",), False)]
    case = Case("# 本站\n" + rewrite(old, edits), new, old)
    text = case.text()
    assert (case.conflicts, load_pack(text, "pack.yaml")) == ([], load_pack(rewrite(new, edits), "pack.yaml"))
    assert {it.words for it in comments(text)} == {"# 本站", *(it.words for it in comments(new))}
    assert all(question(difference).subject.zh for difference in case.merge.differences.values())


def test_random_changes_by_one_side_alone_come_through_whole():
    pool = [edits for pair in (*CLEAN.values(), *CONFLICTS.values()) for edits in pair] + [renumbered("A1", "A2")]
    tried = 0
    for seed in range(20):
        try:
            changed = rewrite(BASE, [edit for edits in Random(seed).sample(pool, 3) for edit in edits])
            pack = load_pack(changed, "pack.yaml")
        except PackError:
            continue
        tried += 1
        for case in (Case(changed, BASE), Case(BASE, changed), Case(changed, changed)):
            assert (case.conflicts, case.pack()) == ([], pack), seed
        assert not Case(changed, changed).merge.brings_news
    assert tried > 10


def test_a_pack_descends_from_the_nearest_and_not_from_another_machine_s():
    key, other = "straw-chopper", "spring-tooth-harrow"
    candidates = [rooted(RELEASE_1[key]), rooted(builtin_sources()[key])]
    ours = rooted(rewrite(RELEASE_1[key], [Set(("title",), "本站的版本")]))
    assert lineage.nearest(ours, candidates) == 0
    assert lineage.nearest(rooted(builtin_sources()[other]), candidates) is None
