"""Model designations such as 1GKND-450, and warnings about what a maker declares."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from standards.engine.calculating.calculation import Frame
from standards.engine.calculating.limits import applying, in_words, requirement_of
from standards.engine.pack.fields import Cell, Field, parse_cell
from standards.engine.pack.parts import DesignationPart, Meaning
from standards.engine.pack.schema import Pack
from standards.engine.problems import Invalid, Problem, quoted
from standards.engine.text import Text

_SEPARATORS = re.compile(r"[\s\-‐-―−]+")
_DIGITS = re.compile(r"[0-9]{1,6}(?![0-9])")


@dataclass(frozen=True)
class Piece:
    """`code` is empty where it is the absence of a letter that has the meaning."""

    code: str
    label: Text
    meaning: Text


@dataclass(frozen=True)
class Explanation:
    """`product` is what the code implies; `unexplained` the characters that the standard's scheme has no place for."""

    recognised: bool
    parts: list[Piece] = field(default_factory=list)
    product: dict[str, Cell] = field(default_factory=dict)
    unexplained: str = ""


def explain(pack: Pack, code: str) -> Explanation:
    """Never raises. Makers vary the order of the letters, so any order is taken."""
    if not pack.designation:
        return Explanation(recognised=False)
    parts = pack.designation.parts
    rest = _SEPARATORS.sub("-", unicodedata.normalize("NFKC", code[:100]).upper()).strip("-")
    if not (prefix := _match(parts[0], rest, after_number=False)):
        return Explanation(recognised=False)
    found, unexplained, rest = {0: prefix}, "", rest[len(prefix) :]
    while rest := rest.lstrip("-"):
        after_number = any(parts[index].number for index in found)
        waiting = [index for index in range(len(parts)) if index not in found]
        waiting.sort(key=lambda index: index < max(found))
        matches = ((index, _match(parts[index], rest, after_number=after_number)) for index in waiting)
        index, text = next((match for match in matches if match[1]), (None, rest[0]))
        if index is None:
            unexplained += text
        else:
            found[index] = text
        rest = rest[len(text) :]
    # A code with no main parameter is still being typed, so a letter that is not there yet implies nothing.
    complete = all(index in found for index, part in enumerate(parts) if part.number)
    explanation = Explanation(recognised=True, unexplained=unexplained)
    for index, part in enumerate(parts):
        if (index in found or complete) and (meaning := _meaning(pack, part, found.get(index, ""))):
            explanation.parts.append(Piece(found.get(index, ""), part.label, meaning.meaning))
            for name, raw in meaning.sets.items():
                with suppress(Invalid):
                    explanation.product[name] = parse_cell(pack.product[name], raw)
    return explanation


def product_warnings(pack: Pack, product: Mapping[str, Any]) -> list[Problem]:
    """Where the designation, the declared fields and the standard's ranges disagree. A place is a field's name.

    The product may be partly filled in; a cell that cannot be read is passed over.
    """
    clean = read_product(pack, product)
    implied = explain(pack, str(clean.get("model", ""))).product
    return [*_against_designation(pack, clean), *_against_ranges(Frame(pack, implied | clean))]


def read_product(pack: Pack, product: Mapping[str, Any]) -> dict[str, Cell]:
    """The cells of a product that can be read, whether they come parsed or as stored text."""
    clean = {}
    for name, described in pack.product.items():
        if (raw := product.get(name)) is not None:
            with suppress(Invalid):
                clean[name] = parse_cell(described, raw)
    return clean


def cell_text(described: Field, cell: Cell) -> Text:
    """A cell as a person reads it: a choice's label, yes or no, or the figure with its unit."""
    if isinstance(cell, bool):
        return Text("是", "yes") if cell else Text("否", "no")
    plain = f"{cell} {described.unit}".strip()
    return described.choices.get(str(cell), Text(plain, plain))


def _match(part: DesignationPart, rest: str, *, after_number: bool) -> str:
    if part.number:
        return digits.group() if (digits := _DIGITS.match(rest)) else ""
    if part.revision:
        return rest[0] if after_number and "A" <= rest[0] <= "Z" else ""
    return max((code for code in part.codes if rest.startswith(code)), key=len, default="")


def _meaning(pack: Pack, part: DesignationPart, text: str) -> Meaning | None:
    if not text:
        return part.absent
    if part.number:
        return Meaning(meaning=cell_text(pack.product[part.number], int(text)), sets={part.number: text})
    if part.revision:
        return Meaning(meaning=Text("第 {n} 次改进", "Improvement no. {n}").format(n=ord(text) - ord("A") + 1))
    return part.codes[text]


def _against_designation(pack: Pack, product: Mapping[str, Cell]) -> Iterator[Problem]:
    if not pack.designation or "model" not in product:
        return
    explanation = explain(pack, str(product["model"]))
    if not explanation.recognised or explanation.unexplained:
        message = Text(
            "型号“{model}”与标准的编制规则（{clause}，如 {example}）不符。",
            "The designation “{model}” does not follow the standard's scheme ({clause}; for example {example}).",
        )
        scheme = pack.designation
        yield Problem(
            "model", message.format(model=quoted(product["model"]), clause=scheme.clause, example=scheme.example)
        )
    for name, implied in explanation.product.items():
        described = pack.product[name]
        declared = product.get(name, described.default)
        if declared is not None and declared != implied:
            message = Text(
                "{label}：型号表示为“{implied}”，明示为“{declared}”。",
                "{label}: the designation says “{implied}”, but “{declared}” is declared.",
            )
            texts = {"implied": cell_text(described, implied), "declared": cell_text(described, declared)}
            yield Problem(name, message.format(label=described.label, **texts))


def _against_ranges(product: Frame) -> Iterator[Problem]:
    message = Text(
        "{label}为 {found}，不在标准给出的范围内（{clause}：{limit}）。",
        "{label} is {found}, outside the standard's range ({clause}: {limit}).",
    )
    for rule in applying(product.pack.product_rules, product):
        described, found = product.pack.figures[rule.name], product.get(rule.name)
        limit = requirement_of(rule, product)
        if found is not None and limit and product.holds(rule.when) and limit.decides(found) is False:
            told, wanted = in_words(product, rule.name, limit)
            clause = described.clause or product.pack.key
            yield Problem(rule.name, message.format(label=described.label, found=told, limit=wanted, clause=clause))
