"""The forms by which a row looks at other rows of its sheet, `previous` and `this_group`, and where a pack has them."""

from collections.abc import Iterable, Iterator, Mapping

from standards.engine.pack.formula import Node, parse
from standards.engine.pack.sheets import Value

ROW_FORMS = ("previous", "this_group")
# In a record's row: how many numbered points before it have no reading. The record has no other trace of them.
SKIPPED = "points_skipped"


def row_forms(formulas: Iterable[str]) -> Iterator[Node]:
    return (form for formula in formulas for form in row_forms_in(parse(formula)))


def row_forms_in(node: Node) -> Iterator[Node]:
    return (part for part in node.walk() if part.form == "call" and part.text in ROW_FORMS)


def sheet_of(node: Node, values: Mapping[str, Value]) -> str | None:
    """The first sheet whose rows or groups the formula names."""
    for part in node.walk():
        if part.form == "column":
            return part.text.partition(".")[0]
        if part.form == "name" and part.text in values and values[part.text].sheet:
            return values[part.text].sheet
    return None


def key_column(form: Node) -> str | None:
    """The column that sorts the rows into groups, if the form names one."""
    return form.arguments[1].text.partition(".")[2] if len(form.arguments) > 1 else None


def grouping_columns(values: Mapping[str, Value], formulas: Iterable[str]) -> set[str]:
    """As `sheet.column`."""
    named = {f"{value.sheet}.{value.by}" for value in values.values() if value.by}
    return named | {argument.text for form in row_forms(formulas) for argument in form.arguments[1:]}


class Sequences:
    """The series that are read in order, by `previous`: those of each sheet, and those that each figure rests on."""

    def __init__(
        self, values: Mapping[str, Value], sources: Mapping[str, frozenset[str]], formulas: Iterable[str]
    ) -> None:
        self.on_sheet: dict[str, list[str]] = {}
        for sheet, series in dict.fromkeys(self._read_by(formulas, values)):
            self.on_sheet.setdefault(sheet, []).append(series)
        own = {name: set(self._read_by(value.formulas, values)) for name, value in values.items()}
        self.behind = {name: {pair for source in sources[name] for pair in own.get(source, ())} for name in values}

    @staticmethod
    def _read_by(formulas: Iterable[str], values: Mapping[str, Value]) -> Iterator[tuple[str, str]]:
        for form in row_forms(formulas):
            if form.text == "previous" and (sheet := sheet_of(form, values)):
                yield sheet, form.arguments[0].text
