"""The file's own means, sums and counts. One that agrees with the readings is proof; one that does not is a doubt."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cached_property
from typing import Any

from standards.engine.text import Text
from trials.importing.spreadsheets import units, values, words
from trials.importing.spreadsheets.choices import READ, TARE
from trials.importing.spreadsheets.findings import Proof
from trials.importing.spreadsheets.grids import Area, Cell
from trials.importing.spreadsheets.neighbours import Aside
from trials.importing.spreadsheets.roles import Role
from trials.importing.spreadsheets.understanding import captions
from trials.importing.spreadsheets.understanding.columns import Columns
from trials.importing.spreadsheets.understanding.drafts import Body, Draft
from trials.importing.spreadsheets.understanding.headers import Column, Kind
from trials.importing.spreadsheets.understanding.page import Page, cell
from trials.importing.spreadsheets.understanding.statistics import NAMES, Claim, Figures, claim_in, written

# No form has more. A logger's file with a mean on every row is not checked to its end.
MOST_CHECKED = 3000

_AGREES = Text(
    "文件中的{name} {raw} 与 {count} 个读数相符。", "The file's {name}, {raw}, agrees with {count} readings."
)
_DISAGREES = Text(
    "文件中的{name}是“{raw}”，而读到的 {count} 个读数得出 {found}。可能有读数漏读、多读或抄错。",
    "The file's {name} is “{raw}”, but the {count} readings that were found give {found}. "
    "A reading may be missing, extra or mistyped.",
)
_KEEP = Text("读数无误，不用这个数", "The readings are right; pass over this figure")
_BY_FORMULA = {"AVERAGE": "mean", "SUM": "sum", "MAX": "max", "MIN": "min", "STDEV": "sd", "COUNT": "count"}
# From the narrowest to the widest: what a figure may pool.
_POOLED = ((), ("side", "way"), ("side", "way", "pass", "piece", "layer"), None)

Scope = Sequence[Draft]


def check(bodies: Sequence[Body], others: Sequence[Columns], habits: values.Habits) -> None:
    checker = _Checker(bodies, habits)
    for columns in others:
        checker.check_table(columns)
    for body in bodies:
        for area in body.summaries:
            checker.check_row(body, area)
        for column in body.columns.all:
            if column.kind is Kind.COMPUTED:
                checker.check_column(body, column)
    for page in {body.columns.page: None for body in bodies}:
        checker.check_captions(page)


class _Checker:
    def __init__(self, bodies: Sequence[Body], habits: values.Habits) -> None:
        self.bodies, self.habits, self.checked = bodies, habits, 0
        self.grouped: dict[object, dict[object, list[Draft]]] = {}
        self.left_out: dict[tuple[Body, str], dict[Cell, Decimal]] = {}
        self.figures: dict[tuple[int, tuple[str, ...]], tuple[Scope, Figures | None]] = {}

    @cached_property
    def drafts(self) -> list[Draft]:
        return [draft for body in self.bodies for draft in body.drafts]

    def check_row(self, body: Body, area: Area) -> None:
        page, row = body.columns.page, area.top
        cells = page.grid.rows[row]
        if any(page.vocabulary.meaning(text).aside is Aside.LIMIT for text in cells if text):
            return
        by_index = {column.index: column for column in body.columns.all}
        for index in range(area.left, min(area.right + 1, len(cells))):
            column = by_index.get(index)
            if not column or not words.is_figure(cells[index]) or not (claim := self._claim_for(body, row, index)):
                continue
            if any(each.adds and each.field == column.field for each in body.columns.readings):
                continue
            is_own = column.kind is Kind.READING
            figures = [c for c in body.columns.readings if words.is_figure(page.grid.text(row, c.index))]
            is_only = not figures and column.kind is Kind.LABEL
            if not (is_own or is_only or column.kind is Kind.COMPUTED):
                continue
            fields = [claim.field] if claim.field else [column.field] if is_own and column.field else _numeric(body)
            # With a figure under each pass, none of them is the mean of all passes.
            alike = [c for c in body.columns.readings if c.field == column.field and c.samples]
            texts = [page.grid.text(row, c.index) for c in alike]
            is_each = is_own and len(alike) > 1 and all(texts) and texts.count(cells[index]) == 1
            is_sure = (is_own or is_only) and len(fields) == 1 and not body.has_other_rows
            if not is_each and len(figures) < 2 and not claim.field:
                is_sure = is_sure and len(_numeric(body)) == 1 if index == body.columns.readings[0].index else is_sure
            scopes = self._above(body, row, column if is_own else None, is_each)
            self._judge(body, cell(row, index), claim, fields, scopes, column, is_sure)

    def check_column(self, body: Body, column: Column) -> None:
        columns, page = body.columns, body.columns.page
        claims = [claim_in(page.vocabulary, text) for text in column.headings.values()]
        if not (claim := next(filter(None, reversed(claims)), None)):
            return
        by_row = self._groups(("row", body), body.drafts, lambda d: dict.fromkeys(row for row, _c in d.cells()))
        is_limit = claim.statistic in ("max", "min") and len(set(column.samples)) == 1
        has_others = any(c.aside is Aside.QUANTITY or (c.kind is Kind.UNKNOWN and c.is_numeric) for c in columns.all)
        is_plain = all(each or not m.unknown for each, m in zip(claims, columns.meanings(column), strict=True))
        for row, line in by_row.items():
            if not isinstance(row, int) or not words.is_figure(page.grid.text(row, column.index)):
                continue
            fields = [name for name, each in (line[0].rows or {}).items() if each == row] or _numeric(body)
            fields = [name] if (name := claim.field or _field_over(body, column)) in fields else fields
            near = [d for d in line if _lies_within(d.columns[0].at, {**column.at, **claim.at})] or line
            is_sure = len(fields) == 1 and is_plain and not is_limit and not has_others
            is_across = len(near) > 1
            is_sparse = len(column.samples) < min(len(by_row), 60)
            wider = self._wider(near[0], None, _POOLED) if is_sparse or len(set(column.samples)) == 1 else iter(())
            last_run = [d for d in near if d.at is near[-1].at]
            runs = [[d for d in near if d.at is at] for at in {id(d.at): d.at for d in near}.values()]
            scopes = [*([near, last_run, *runs] if is_across else []), *wider, *([near] if len(fields) > 1 else [])]
            is_sure = is_sure and (is_across or is_sparse)
            self._judge(body, cell(row, column.index), claim, fields, iter(scopes), column, is_sure)

    def check_table(self, columns: Columns) -> None:
        """A table of its own under the readings, with a row for each pass."""
        page, keys = columns.page, [column for column in columns.stubs if column.axis in ("condition", "pass", "piece")]
        above = [
            b for b in self.bodies if b.columns.page is page and b.drafts and b.drafts[0].row < columns.table.body[0]
        ]
        if len(keys) != 1 or not above or columns.table.context.titled != above[-1].columns.table.context.titled:
            return
        body, axis = above[-1], keys[0].axis
        for column in (column for column in columns.all if column.kind is Kind.COMPUTED):
            claim = claim_in(page.vocabulary, column.leaf) if len(column.headings) == 1 else None
            for row in columns.table.body[:100] if claim else ():
                meaning = page.vocabulary.meaning(page.grid.text(row, keys[0].index))
                number = meaning.ordinal or dict(meaning.at).get(axis)
                scopes = [[d for d in drafts if d.at.get(axis) == number] for drafts in (body.drafts, self.drafts)]
                if claim and number and words.is_figure(page.grid.text(row, column.index)):
                    fields = [claim.field] if claim.field else _numeric(body)
                    self._judge(body, cell(row, column.index), claim, fields, iter(scopes), column, len(fields) == 1)

    def check_captions(self, page: Page) -> None:
        """Such as 平均值：12.3 under a table, or 测点数：20 above it."""
        bodies = [body for body in self.bodies if body.columns.page is page and body.drafts]
        for row in page.captions[:500] if bodies else ():
            cells = page.grid.rows[row]
            above = [body for body in bodies if body.columns.table.body[0] < row]
            for label, text, index in captions.pairs(cells):
                if not words.is_figure(text) or not (claim := claim_in(page.vocabulary, label)):
                    continue
                near = [*above[-1:], *bodies[len(above) :][:1]]
                lasts = (draft for body in near for draft in {id(d.at): d for d in body.drafts}.values())
                scopes = (scope for draft in lasts for scope in self._wider(draft, None, _POOLED))
                fields = [claim.field] if claim.field else _numeric(near[0])
                index = index if text in cells[index] else next(i for i in range(index, len(cells)) if text in cells[i])
                is_sure = len(fields) == 1 and (claim.statistic in ("mean", "sum", "count") or bool(above))
                self._judge(near[0], cell(row, index), claim, fields, scopes, None, is_sure, text)

    def _claim_for(self, body: Body, row: int, index: int) -> Claim | None:
        """By the nearest word before the figure, else by the word above it, else by its formula."""
        page = body.columns.page
        cells = page.grid.rows[row]
        before = cells[index + 1 :] if body.columns.is_mirrored else cells[:index][::-1]
        labels = [text for text in before if text and text not in words.NOTHING and not words.is_figure(text)]
        labels = [text for text in labels if text[0] not in "=#" and not page.vocabulary.meaning(text).only_unit]
        if not labels and row and (above := page.grid.text(row - 1, index)) and not words.is_figure(above):
            labels = [above]
        if labels:
            claim = claim_in(page.vocabulary, labels[0])
            outer = [page.vocabulary.meaning(text) for text in labels[1:2]]
            is_of_another = any(meaning.aside is Aside.QUANTITY or meaning.other_stage for meaning in outer)
            return None if is_of_another else claim
        formula = page.grid.formulas.get((row, index))
        return Claim(_BY_FORMULA[formula.aggregate]) if formula and formula.aggregate in _BY_FORMULA else None

    def _above(self, body: Body, row: int, column: Column | None, is_each: bool) -> Iterator[Scope]:
        """What a figure in a row of summaries may be of, the likeliest first."""
        own = self._by_column(body).get(column, []) if column else sorted(body.drafts, key=lambda draft: draft.row)
        if not own and column:
            at = {**body.columns.table.context.at, **column.at}
            same = [d for d in self.drafts if column.at and _lies_within(d.at, at)]
            yield from [same] if same and not body.drafts else []
            own = [] if is_each or not body.drafts else sorted(body.drafts, key=lambda draft: draft.row)
        if not own:
            return
        end = bisect_left(own, row, key=lambda draft: draft.row)
        breaks = [area.top for area in body.summaries if end and area.top < own[end - 1].row]
        yield own[bisect_left(own, max(breaks, default=-1), key=lambda draft: draft.row) : end] or own
        yield own
        yield from self._wider(own[max(end - 1, 0)], column, _POOLED[:2] if is_each else _POOLED)
        yield own[:end]

    def _wider(self, draft: Draft, column: Column | None, pooled: Sequence[Sequence[str] | None]) -> Iterator[Scope]:
        body = next(body for body in self.bodies if body.columns is draft.source)
        for axes in pooled:
            pools: dict[object, list[Draft]] = {("table", body): body.drafts, "file": self.drafts}
            if column:
                pools = {column: self._by_column(body).get(column, []), **pools}
            for name, drafts in pools.items():
                groups = self._groups((name, axes), drafts, lambda d, axes=axes: [_position(d.at, axes)])
                yield groups.get(_position(draft.at, axes), [])

    def _by_column(self, body: Body) -> dict[object, list[Draft]]:
        if (key := ("column", body)) not in self.grouped:
            self._groups(key, sorted(body.drafts, key=lambda draft: draft.row), lambda draft: draft.columns)
        return self.grouped[key]

    def _groups(self, name: object, drafts: Scope, keys: Any) -> dict[object, list[Draft]]:
        if name not in self.grouped:
            groups = self.grouped[name] = defaultdict(list)
            for draft in drafts:
                for key in keys(draft):
                    groups[key].append(draft)
        return self.grouped[name]

    def _judge(
        self,
        body: Body,
        area: Area,
        claim: Claim,
        fields: Sequence[str],
        scopes: Iterator[Scope],
        column: Column | None,
        is_sure: bool,
        text: str = "",
    ) -> None:
        """`is_sure` says that the figure can be of nothing but these readings."""
        page, self.checked = body.columns.page, self.checked + 1
        fields = [name for name in fields if name in _numeric(body, with_tare=True)]
        if self.checked > MOST_CHECKED or not fields or page.is_settled(*area[:2]):
            return
        text, first = text or page.grid.text(*area[:2]), None
        choices = [(name,) for name in fields] + [tuple(fields)] * (len(fields) > 1 and claim.statistic == "sum")
        for scope in scopes:
            scope = [draft for draft in scope if _lies_within(draft.at, claim.at)] if claim.at else scope
            for names in choices:
                figures = self._figures(scope, names)
                said = written(text, claim, _converter(body, column, names[0]), self.habits)
                if figures is None or said is None:
                    is_sure = is_sure and not scope
                elif figures.agrees(claim.statistic, *said):
                    message = _AGREES.format(name=NAMES[claim.statistic], raw=text, count=figures.count)
                    proof = Proof(claim.statistic, text, figures.count, page.place(area), message, page.spots([area]))
                    page.findings.prove(proof)
                    page.roles.claim(Role.SUMMARY, area)
                    return
                elif any(
                    figures.with_more(more).agrees(claim.statistic, *said)
                    for more in self._left_out(body, area, names[0])
                ):
                    return
                else:
                    first = first or (figures, said)
        if first and is_sure and claim.is_sure and not any(draft.faulty for draft in body.drafts):
            found, count = first[0].shown(claim.statistic, *first[1]), first[0].count
            parts = {"name": NAMES[claim.statistic], "raw": text, "count": count, "found": found}
            page.doubt("summary", [area], _DISAGREES, page.for_cells([area], READ, _KEEP), **parts)

    def _left_out(self, body: Body, area: Area, name: str) -> list[list[Decimal]]:
        """The file's figure may count readings that a person has left out: those of its column, its row, or all."""
        page, table = body.columns.page, body.columns.table
        if (body, name) not in self.left_out:
            found = self.left_out[body, name] = {}
            columns = [c for c in body.columns.all if c.kind in (Kind.READING, Kind.IGNORED) and c.field in ("", name)]
            for row in (*table.body, *table.left_out) if page.leaves_out else ():
                for column in (column for column in columns if page.is_left_out(row, column.index)):
                    text = page.roles.grid.text(row, column.index)
                    said = written(text, Claim("mean"), _converter(body, column, name), self.habits) if text else None
                    if said and all(row != summary.top for summary in body.summaries):
                        found[row, column.index] = units.as_decimal(said.value)[0]
        found = self.left_out[body, name]
        parts = ([n for at, n in found.items() if at[side] == area[side]] for side in (0, 1))
        return [part for part in (*parts, list(found.values())) if part]

    def _figures(self, scope: Scope, names: tuple[str, ...]) -> Figures | None:
        # The scope is kept with its figures, so that no other list can take its id.
        if (key := (id(scope), names)) not in self.figures:
            self.figures[key] = scope, Figures.of(scope, names)
        return self.figures[key][1]


def _numeric(body: Body, *, with_tare: bool = False) -> list[str]:
    fields = body.columns.fields
    return [name for name in fields if name in body.fields and fields[name].numeric and (with_tare or name != TARE)]


def _field_over(body: Body, column: Column) -> str:
    return next((meaning.field for meaning in body.columns.meanings(column) if meaning.field), "")


def _converter(body: Body, column: Column | None, name: str) -> values.Converter:
    """The one that gives the unit in which the figure is written."""
    field = body.columns.fields[name]
    if column and column.unit and column not in body.converters and values.converts(column.unit, field):
        return values.Converter(field, column.unit, values.Habits())
    alike = [converter for converter in body.converters.values() if converter.field is field]
    own = body.converters.get(column) if column else None
    return own if own and own.field is field else alike[0] if alike else values.Converter(field, "", values.Habits())


def _position(at: Mapping[str, Any], pooled: Sequence[str] | None) -> frozenset[tuple[str, Any]]:
    return frozenset() if pooled is None else frozenset(item for item in at.items() if item[0] not in pooled)


def _lies_within(at: Mapping[str, Any], wider: Mapping[str, Any]) -> bool:
    return all(at.get(axis, value) == value for axis, value in wider.items())
