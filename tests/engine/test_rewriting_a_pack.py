"""A pack's text is changed where it is told to be, and nowhere else."""

from copy import deepcopy
from decimal import Decimal
from difflib import ndiff
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from standards.engine.merging.comments import comments
from standards.engine.pack import layout, plainyaml
from standards.engine.pack.loading import builtin_sources
from standards.engine.pack.rewriting import Insert, Remove, Set, rewrite
from standards.engine.problems import PackError

STYLES = """\
# Head
plain: 文字 | words  # beside
quoted: 'it''s'
empty:
folded: >-  # header
  one
  two

literal: |
  kept
flow: {a: 1, b: [x, y], c: }
pair: [a: 1]
spread: [
  one,  # first
  two,
]
flush:
- a
- b: 1  # b
  # c
  c: 2
- - x
  - y
-
  d: 1
block:
  # about one
  one: 1
  two:
    wrapped over
    two lines
last: "end\""""
AWKWARD = ["", " ", "a: b", "a #b", "#", "- x", "-", "---", "'", '"', "\\", "a\nb: c", "{x}", "a,b", "*a", "? x", "a:"]
AWKWARD += [
    "\u2028",
    "\x85",
    "\ufeff",
    "\t",
    "甲\u3000",
    "😀",
    "≥ 85 | at least 85",
    "-5",
    "a  b",
    "word " * 60 + "end",
]


def read(text):
    return plainyaml.read(text)[0]


def changed_lines(before, after):
    return [line for line in ndiff(before.splitlines(), after.splitlines()) if line[0] in "+-"]


def some_value(random, depth=0):
    kind = random.random()
    if kind < 0.6 or depth == 2:
        return random.choice(AWKWARD)
    if kind < 0.8:
        return [some_value(random, depth + 1) for _ in range(random.randrange(3))]
    return {key: some_value(random, depth + 1) for key in random.sample(AWKWARD[:-1], random.randrange(3))}


def some_edit(random, data):
    """An edit at a random place, which is also made to `data`."""
    path, holder = (), data
    while True:
        step = random.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
        if isinstance(holder[step], str) or not holder[step] or random.random() < 0.25:
            break
        path, holder = (*path, step), holder[step]
    value, kind = some_value(random), random.choice((Set, Insert, Remove))
    if kind is Remove:
        del holder[step]
        return Remove((*path, step))
    if kind is Set:
        holder[step] = deepcopy(value)
        return Set((*path, step), value)
    if isinstance(holder, list):
        step += random.randrange(2)
        holder.insert(step, deepcopy(value))
        return Insert((*path, step), value)
    key = f"new{random.randrange(10**9)}"
    holder[key] = deepcopy(value)
    return Insert((*path, key), value, before=random.choice((step, None)))


@pytest.mark.parametrize("key", builtin_sources())
def test_random_edits_of_a_built_in_pack_read_back(key):
    random, text = Random(key), builtin_sources()[key]
    data = read(text)
    assert read(rewrite(text, [some_edit(random, data) for _ in range(15)])) == data


def test_random_edits_of_every_style_read_back():
    for seed in range(250):
        random, data = Random(seed), read(STYLES)
        edits = [some_edit(random, data) for _ in range(4)]
        assert read(rewrite(STYLES, edits)) == data, seed


@pytest.mark.parametrize("key", builtin_sources())
def test_changing_texts_and_changing_them_back_keeps_every_comment_and_other_line(key):
    text = builtin_sources()[key]
    texts = [(path, node) for path, node in layout.parse(text).walk() if isinstance(node.data, str)]
    picked = Random(key).sample([(path, node) for path, node in texts if not node.style], 200)
    changed = rewrite(text, [Set(path, "7") for path, _node in picked])
    assert comments(changed) == comments(text)
    back = rewrite(changed, [Set(path, node.data) for path, node in picked])
    # A text that needs no quotes may have gained them.
    assert back.replace('"', "") == text.replace('"', "")


@given(st.text(st.characters(exclude_categories=["Cs"], exclude_characters="\0"), max_size=12))
@settings(max_examples=60)
def test_any_text_stays_text_in_every_style(words):
    paths = [("plain",), ("quoted",), ("empty",), ("folded",), ("literal",), ("flow", "a"), ("flush", 0)]
    root = layout.parse(rewrite(STYLES, [Set(path, words) for path in paths]))
    assert [root.at(path).data for path in paths] == [words] * len(paths)


@pytest.mark.parametrize(
    ("edit", "lines"),
    [
        (Set(("plain",), Decimal("8.50")), ["- plain: 文字 | words  # beside", "+ plain: 8.50  # beside"]),
        (Set(("folded",), "three"), ["-   one", "-   two", "+   three"]),
        (Set(("flow", "b"), ["x", "z", "y"]), ["- flow: {a: 1, b: [x, y], c: }", "+ flow: {a: 1, b: [x, z, y], c: }"]),
        (Set(("block",), {"one": 1, "two": "wrapped over two lines", "three": True}), ["+   three: true"]),
        (Set(("new", "inner"), 1), ["+ new: {inner: 1}"]),
        (Insert(("block", "zero"), 0, before="one"), ["+   zero: 0"]),
        (Remove(("block", "one")), ["-   one: 1"]),
        (Remove(("spread", 1)), ["-   two,", "+   "]),
        (Set(("quoted",), "it's"), []),
    ],
)
def test_an_edit_touches_only_its_own_lines(edit, lines):
    assert sorted(changed_lines(STYLES, rewrite(STYLES, [edit]))) == sorted(lines)


def test_a_comment_stays_with_the_entry_below_it():
    assert "  zero: 0\n  # about one\n  one: 1" in rewrite(STYLES, [Insert(("block", "zero"), 0, before="one")])


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (Remove(("block", "nine")), "block.nine: The pack has no such place."),
        (Set(("flush", 9), "x"), "flush[9]: The pack has no such place."),
        (Set(("plain", "zh"), "x"), "plain.zh: The pack has no such place."),
        (Insert(("block", "one"), "x"), "block.one: The pack already has this entry."),
        (Set(("plain",), "长" * 2001), "plain: Text of over 2000 characters."),
        (Set(("plain",), "a\0"), "plain: "),
    ],
)
def test_a_refusal_names_the_place(edit, said):
    with pytest.raises(PackError) as refused:
        rewrite(STYLES, [edit])
    assert str(refused.value).startswith(said)


def test_a_float_is_never_written():
    with pytest.raises(TypeError):
        rewrite(STYLES, [Set(("plain",), 0.1)])
