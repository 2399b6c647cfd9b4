"""Net masses. A tare is subtracted only where the file or a person says that it is in the readings."""

import re
from decimal import Decimal
from fractions import Fraction
from typing import Any

from standards.engine.numbers.bounds import Bound
from standards.engine.problems import Invalid
from standards.engine.text import Text
from trials.importing.spreadsheets import units, values, words
from trials.importing.spreadsheets.choices import IGNORE, READ, TARE
from trials.importing.spreadsheets.findings import NOWHERE, Answer
from trials.importing.spreadsheets.grids import Area
from trials.importing.spreadsheets.roles import Role
from trials.importing.spreadsheets.understanding import derived
from trials.importing.spreadsheets.understanding.drafts import Body, Draft, areas_of
from trials.importing.spreadsheets.vocabulary import GROSS

_IS_IT_IN = Text(
    "表中有皮重“{raw}”，但没有说明{label}是否已扣除皮重。",
    "There is a tare, “{raw}”, but nothing says whether {label} still includes it.",
)
_NO_TARE = Text(
    "从“{raw}”看，{label}含有皮重，但没有找到皮重。请给出皮重，或指明皮重所在的列。",
    "By “{raw}”, {label} includes a tare, but none was found. Give the tare, or say which column holds it.",
)
_NOT_THE_DIFFERENCE = Text(
    "“{raw}”不等于同一行的毛重减去皮重。", "“{raw}” is not what the gross mass and the tare beside it give."
)
_TARE_MISSING = Text("缺少这次称量的皮重。", "The tare of this weighing is missing.")
_TARE_TOO_GREAT = Text(
    "“{raw}”小于它的皮重，或不是确切的数值。", "“{raw}” is less than its tare, or is not an exact figure."
)
_SUBTRACTED = Text("{label}已减去皮重。", "The tare is subtracted from {label}.")
_SUBTRACT, _IS_NET = Text("减去皮重", "Subtract the tare"), Text("已是净重", "The readings are net already")
_SAYS_NET = re.compile(rf"{words.NET.pattern}|已(?:扣|减|去)|(?:exclud\w+|without|less) (?:the )?(?:tin|tare|bag)")
_SAYS_GROSS = re.compile(
    rf"(?:{words.GROSS.pattern})|包[括含].{{0,3}}[盒袋皮]|未[扣去减除]|includ\w+ (?:the )?(?:tin|tare|bag)"
)


def subtract(body: Body, habits: values.Habits) -> None:
    masses = [name for name in body.columns.vocabulary.masses if body.fields & {name, GROSS + name}]
    chosen = body.columns.page.choices.tare
    if not masses and not chosen:
        return
    weighing = _Weighing(body, habits)
    body.drafts = [draft for draft in body.drafts if draft.values.keys() != {TARE}]
    for name in dict.fromkeys([*masses, *(name for name in chosen if name in body.fields)]):
        weighing.settle(name)
    for draft in body.drafts:
        if draft.values.pop(TARE, None) is not None and draft.rows:
            _drop_what_they_give(draft)


def _drop_what_they_give(draft: Draft) -> None:
    """A row of moistures under the tins' weighings is worked out from them."""
    ways = draft.source.sheet.alternatives
    if any(len(way) > 1 and draft.values.keys() >= set(way) for way in ways):
        for name in (way[0] for way in ways if len(way) == 1 and way[0] in draft.values):
            del draft.values[name]
            draft.source.page.roles.claim(Role.SUMMARY, draft.cell(name))


class _Weighing:
    def __init__(self, body: Body, habits: values.Habits) -> None:
        self.body, self.habits, self.columns, self.page = body, habits, body.columns, body.columns.page
        self.stated = self.columns.table.context.constants.get(TARE)
        lines = {row: words.fold(" ".join(self.page.grid.rows[row])[:500]) for row in self.page.captions[:200]}
        # A formula such as 净重＝毛重－皮重 says nothing of the columns.
        lines = {row: line for row, line in lines.items() if "=" not in line}
        self.net_note = next((row for row, line in lines.items() if _SAYS_NET.search(re.sub("未.", "", line))), None)
        gross = (row for row, line in lines.items() if _SAYS_GROSS.search(line) and row != self.net_note)
        self.gross_note = next(gross, None)

    def settle(self, name: str) -> None:
        fields, page = self.body.fields, self.page
        if name in page.choices.tare:
            self._subtract(name, page.choices.tare[name], "")
        elif GROSS + name in fields and name in fields:
            self._compare(name)
        elif GROSS + name in fields or (self._is_said_to_be_gross(name) and not self._is_said_to_be_net(name)):
            self._subtract_what_is_written(name)
        elif (TARE in fields or self.stated) and not self._is_said_to_be_net(name) and self._may_be_meant(name):
            self._ask(name)

    def _is_said_to_be_gross(self, name: str) -> bool:
        is_chosen = TARE in (*self.page.columns.values(), *self.page.rows.values()) and TARE in self.body.fields
        return (is_chosen or self.gross_note is not None) and self._may_be_meant(name)

    def _is_said_to_be_net(self, name: str) -> bool:
        labels = [self.columns.vocabulary.meaning(text) for column in self.columns.stubs for text in column.samples]
        said = [(each.field, each.net) for each in self.columns.readings] + [(m.field, m.net) for m in labels]
        if (name, True) in said or self._is_a_difference(name):
            return True
        return self.net_note is not None and self.gross_note is None and TARE not in self.page.columns.values()

    def _is_a_difference(self, name: str) -> bool:
        """Whether another column, less the tare, gives it."""
        grid, rows = self.page.grid, [draft.row for draft in self.body.drafts[:12]]
        lines = {c: derived.line_of([grid.text(row, c.index) for row in rows]) for c in self.columns.all}
        net, tare = (next((lines[c] for c in self.columns.readings if c.field == each), {}) for each in (name, TARE))
        others = (lines[c] for c in self.columns.all if c not in self.columns.readings)
        return bool(net and tare) and any(derived.is_difference(net, gross, tare) for gross in others)

    def _may_be_meant(self, name: str) -> bool:
        """A tin's grams are not the tare of a heap of straw in kilograms beside it."""
        own = self.columns.fields
        weighed = {own[each].unit for each in self.body.fields if own[each].quantity == "mass" and each != TARE}
        return own[name].unit == min(weighed, key=lambda unit: units.factor(unit, "g") or 0)

    def _ask(self, name: str) -> None:
        page, label = self.page, self.columns.fields[name].label
        names = [
            each for each in self.columns.vocabulary.masses if each in self.body.fields and self._may_be_meant(each)
        ]
        area, net = self._tare_area(), Answer(_IS_NET, {"tare": dict.fromkeys(names, "0")})
        if TARE not in self.body.fields and self.stated:
            text = self.stated.text + (self._unit(name) if self.stated.text[-1].isdigit() else "")
            answers = Answer(_SUBTRACT, {"tare": dict.fromkeys(names, text)}), net
        elif self.columns.fields_down:
            answers = page.for_rows([area.top], TARE, _SUBTRACT), page.for_rows([area.top], IGNORE, _IS_NET)
        else:
            indexes = [column.index for column in self.columns.readings if column.field == TARE]
            answers = page.for_columns(indexes, TARE, _SUBTRACT), page.for_columns(indexes, IGNORE, _IS_NET)
        page.doubt("tare", [area], _IS_IT_IN, *answers, label=label)

    def _tare_area(self) -> Area:
        return self.page.line(self.stated.row) if self.stated and TARE not in self.body.fields else self._head(TARE)

    def _head(self, name: str) -> Area:
        if column := next((column for column in self.columns.readings if column.field == name), None):
            return self.columns.head(column)
        rows = (draft.rows[name] for draft in self.body.drafts if draft.rows and name in draft.rows)
        return self.page.line(next(rows, self.columns.table.body[0]))

    def _unit(self, name: str) -> str:
        fields = [self.columns.fields[name], self.columns.fields.get(GROSS + name)]
        return next((c.unit for c in self.body.converters.values() if any(c.field is each for each in fields)), "")

    def _subtract_what_is_written(self, name: str) -> None:
        if TARE in self.body.fields:
            self._subtract(name, "", "")
        elif self.stated:
            self._subtract(name, self.stated.text, self._unit(name))
        else:
            is_noted = GROSS + name not in self.body.fields and self.gross_note is not None
            area = self.page.line(self.gross_note or 0) if is_noted else self._head(GROSS + name)
            names = [each for each in self.columns.vocabulary.masses if self.body.fields & {each, GROSS + each}]
            answer = Answer(_IS_NET, {"tare": dict.fromkeys(names, "0")})
            self.page.doubt("tare", [area], _NO_TARE, answer, label=self.columns.fields[name].label)
            self._subtract(name, "0", "")

    def _subtract(self, name: str, constant: str, unit: str) -> None:
        """Without a `constant`, each row has its own tare."""
        field, page = self.columns.fields[name], self.page
        try:
            loose = field.model_copy(update={"positive": False, "takes_bounds": False})
            fixed = values.Converter(loose, unit, self.habits)(constant) if constant else None
        except Invalid as invalid:
            page.findings.problem(Text("皮重", "Tare"), invalid.problems[0].message)
            fixed = Decimal(0)
        for draft in self.body.drafts:
            key = GROSS + name if GROSS + name in draft.values else name
            if key in draft.values:
                self._store(draft, name, key, fixed if constant else self._tare_of(draft, name))
        if fixed != 0:
            page.findings.note(NOWHERE, _SUBTRACTED.format(label=field.label))

    def _store(self, draft: Draft, name: str, key: str, tare: Any) -> None:
        gross = draft.values.pop(key)
        if tare == 0:
            draft.values[name] = gross
        elif tare is not None and not isinstance(gross, Bound) and gross >= tare:
            draft.values[name] = gross - tare
        elif not draft.faulty:
            draft.faulty, area = True, draft.cell(key)
            message = _TARE_MISSING if tare is None else _TARE_TOO_GREAT.format(raw=self.page.quote(area))
            self.page.problem(draft.cell(TARE) if tare is None else area, message)

    def _tare_of(self, draft: Draft, name: str) -> Decimal | None:
        if not isinstance(tare := draft.values.get(TARE), Decimal):
            return None
        size = units.factor(self.columns.fields[TARE].unit, self.columns.fields[name].unit) or 1
        return tare if size == 1 else units.as_decimal(Fraction(tare) * size)[0]

    def _compare(self, name: str) -> None:
        """The file gives the net mass too, which must follow from its weighings."""
        page = self.page
        for draft in self.body.drafts:
            net, tare, area = draft.values.get(name), self._tare_of(draft, name), draft.cell(name)
            if net is None and GROSS + name in draft.values:
                self._store(draft, name, GROSS + name, tare)
                continue
            gross = draft.values.pop(GROSS + name, None)
            if not isinstance(net, Decimal) or page.is_settled(*area[:2]) or area[:2] in page.grid.formulas:
                continue
            is_unused = gross is None and not net
            step = Decimal(1).scaleb(int(net.as_tuple().exponent))
            if is_unused or (isinstance(gross, Decimal) and tare is not None and abs(gross - tare - net) > step):
                answers = page.for_cells(areas_of([draft]), IGNORE), page.for_cells([area], READ)
                page.doubt("tare", [area], _NOT_THE_DIFFERENCE, *answers)
