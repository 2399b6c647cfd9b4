"""Tables that lack a row which a product needs, or that hold a range the wrong way round."""

import re
from collections.abc import Iterator
from fractions import Fraction

from standards.engine.checking.coverage import demands_of
from standards.engine.checking.findings import Findings, digits, searching
from standards.engine.checking.search import FALSE, TRUE, Demand, Search
from standards.engine.judging.gaps import whens_of
from standards.engine.pack.formula import Node, parse
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.sheets import Table
from standards.engine.text import Text, joined

_UPPER = {"min": "max", "least": "most", "low": "high", "lower": "upper"}
_NO_ROW = Text(
    "表“{table}”的“{column}”列没有 {keys} 的数值，这种情形下 {key}“{label}”无法判定。请补上该行；"
    "若标准对它不作要求，请用 when 把它排除。",
    "The table “{table}” has no “{column}” for {keys}, so in that case {key} “{label}” cannot be judged. Add the row, "
    "or if the standard asks nothing of that case, rule it out with a when.",
)
_REVERSED = Text(
    "表“{table}”第“{row}”行的“{lower}”为 {low}，大于“{upper}”{high}。",
    "In the table “{table}”, row “{row}” has “{lower}” {low}, which is above “{upper}” {high}.",
)


def faults(search: Search) -> Findings:
    pack = search.pack
    for name, table in pack.tables.items():
        yield from _reversed_rows(name, table)
    told = set()
    for key in pack.items if pack.tables else ():
        for code, path, message in searching(search, ("items", key), _missing_rows, key):
            if path not in told:
                told.add(path)
                yield code, path, message


def _reversed_rows(name: str, table: Table) -> Findings:
    """Columns are a pair if their names differ as `min_nm` and `max_nm` do."""
    columns = list(table.columns)
    for lower in columns:
        upper = re.sub("[a-z]+", lambda word: _UPPER.get(word[0], word[0]), lower)
        for key, row in table.rows.items() if upper != lower and upper in columns else ():
            low, high = row[columns.index(lower)], row[columns.index(upper)]
            if low != "-" and high != "-" and low > high:
                labels = {"table": table.label, "lower": table.columns[lower], "upper": table.columns[upper]}
                message = _REVERSED.format(**labels, row=table.row_labels.get(key, key), low=low, high=high)
                yield "reversed", ("tables", name, "rows", key), message


def _missing_rows(search: Search, _: Path, key: str) -> Findings:
    pack, item = search.pack, search.pack.items[key]
    for criterion in (criterion for criterion in item.criteria if criterion.value):
        demands = demands_of(item.when, *whens_of(pack, criterion))
        needed = [
            (parse(formula), demands) for formula in (criterion.name, *pack.demand(criterion).limit_formulas.values())
        ]
        needed += [(test, demands_of(item.when)) for test, _ in demands]
        for lookup, guards in (found for node, held in needed for found in _lookups(search, node, held)):
            if lacking := _lacking(search, lookup, guards):
                name, column = lookup.text.split(".")
                table = pack.tables[name]
                parts = {"table": table.label, "column": table.columns[column], "keys": joined(lacking[:10])}
                yield "no_row", ("tables", name, "rows"), _NO_ROW.format(**parts, key=key, label=item.label)


def _lookups(search: Search, node: Node, guards: list[Demand]) -> Iterator[tuple[Node, list[Demand]]]:
    """Those without which the figure is absent, each with what must hold for it to be reached."""
    search.spend(1)
    arguments = node.arguments
    if node.form == "lookup":
        yield node, guards
    elif node.form == "name" and (value := search.pack.values.get(node.text)):
        if _looks_up(search, node.text):
            yield from _lookups(search, parse(value.formula), [*guards, *demands_of(value.where)])
    elif node.text == "if" and arguments:
        yield from _lookups(search, arguments[1], [*guards, (arguments[0], TRUE)])
        yield from _lookups(search, arguments[2], [*guards, (arguments[0], FALSE)])
        arguments = arguments[:1]
    elif node.text == "only" and arguments:
        guards, arguments = [*guards, (arguments[1], TRUE)], arguments[:1]
    elif node.text in ("otherwise", "given"):
        arguments = arguments[1:]
    elif node.text in ("and", "or"):
        # Another operand may settle it.
        for position, argument in enumerate(arguments):
            others = arguments[:position] + arguments[position + 1 :]
            undecided = (True, None) if node.text == "and" else (False, None)
            yield from _lookups(search, argument, [*guards, *((other, undecided) for other in others)])
        return
    for argument in arguments:
        yield from _lookups(search, argument, guards)


def _looks_up(search: Search, name: str) -> bool:
    values = search.pack.values
    return any("[" in values[source].formula for source in search.pack.sources[name] if source in values)


def _lacking(search: Search, lookup: Node, guards: list[Demand]) -> list[Text]:
    """The keys that have no figure, of those that can be listed."""
    [key] = lookup.arguments
    name, column = lookup.text.split(".")
    table, field = search.pack.tables[name], search.domains.field_of(key)
    position, lacking = list(table.columns).index(column), []
    for option in search.domains.of(key).options or ():
        is_number = isinstance(option, Fraction)
        row = (table.rows_by_number if is_number else table.rows).get(option)
        literal = Node("number", digits(option), number=option) if is_number else Node("text", option)
        if (row is None or row[position] == "-") and search.example(
            [*guards, (Node("call", "==", (key, literal)), TRUE)]
        ):
            label = field.choices.get(literal.text) if field else None
            lacking.append(Text("“{it}”", "“{it}”").format(it=label or literal.text))
    return lacking
