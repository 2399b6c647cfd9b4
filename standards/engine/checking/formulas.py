"""Formulas that work, but not as their author is likely to mean."""

from collections.abc import Iterator
from fractions import Fraction

from standards.engine.checking.findings import Findings, digits, searching
from standards.engine.checking.search import FALSE, TRUE, Search
from standards.engine.explaining.describe import node_text
from standards.engine.pack.criteria import Criterion
from standards.engine.pack.formula import Node, parse
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.row_forms import key_column, row_forms_in, sheet_of
from standards.engine.pack.schema import Pack
from standards.engine.pack.vocabulary import FUNCTIONS
from standards.engine.problems import quoted
from standards.engine.text import Text

_ALL_GROUPS = Text(
    "此处的 {call} 按“{sheet}”的全部测点计算，不分{group}。若指本{group}，请写 this_group({call})；"
    "若确指全部测点，请把 {call} 另定义为一个 scope: {scope} 的值，再在此引用。",
    "Here {call} is taken over all points of “{sheet}”, whatever their {group}. For this {group} alone, write "
    "this_group({call}). If all are meant, define {call} as a value of scope {scope}, and name that here.",
)
_ANY_SERIES = Text(
    "此处的 previous 取紧挨着的上一行，即使它的“{label}”不同。若指同一“{label}”的上一行，请写 {call}。",
    "Here previous takes the row just above, even if its “{label}” is another. For the last row with the same one, "
    "write {call}.",
)
_NO_SUCH_OPTION = Text(
    "{figure} 只可能是 {options}，不会等于 {literal}，这一比较的结果永远不变。",
    "{figure} can only be {options}, and never {literal}, so this comparison always comes out the same.",
)
_NEVER = Text(
    "条件“{test}”永远不成立。请核对上下限，以及 and 是否应为 or。",
    "“{test}” is never true. Check its ends, and whether and should be or.",
)
_ALWAYS = Text(
    "条件“{test}”永远成立。请核对上下限，以及 or 是否应为 and。",
    "“{test}” is always true. Check its ends, and whether or should be and.",
)


def faults(search: Search) -> Findings:
    pack = search.pack
    for path, formula, sheet in _formulas(pack):
        tree = parse(formula)
        if sheet and pack.sheets[sheet].group:
            yield from _across_groups(pack, path, tree, sheet)
        yield from _across_series(pack, path, tree)
        for node in dict.fromkeys(node for node in tree.walk() if node.form == "call"):
            if node.text in ("==", "!="):
                yield from _missing_option(search, path, node)
            # An item's `when` that is never true is told of with its item.
            elif node.text == "or" or (node.text == "and" and (path[0], path[-1], node) != ("items", "when", tree)):
                yield from searching(search, path, _constant, node)


def all_criteria(pack: Pack) -> Iterator[tuple[Path, Criterion]]:
    lists: dict[Path, tuple[Criterion, ...]] = {
        ("items", key, "criteria"): it.criteria for key, it in pack.items.items()
    }
    lists |= {("checks", key, "figures"): check.figures for key, check in pack.checks.items()}
    lists |= {("site_rules",): pack.site_rules, ("product_rules",): pack.product_rules}
    for path, criteria in lists.items():
        yield from (((*path, index), criterion) for index, criterion in enumerate(criteria))


def _formulas(pack: Pack) -> Iterator[tuple[Path, str, str | None]]:
    """Each with the sheet for whose rows it is worked out one by one, if it is."""
    found: list[tuple[Path, str | None, str | None]] = []
    for name, value in pack.values.items():
        found.append((("values", name, "formula"), value.formula, value.sheet if value.scope == "point" else None))
        found.append((("values", name, "where"), value.where, value.sheet))
    for name, sheet in pack.sheets.items():
        found.append((("sheets", name, "least", "where"), sheet.least.where if sheet.least else None, name))
        found += [
            (("sheets", name, "columns", key, "asked_when"), c.asked_when, name) for key, c in sheet.columns.items()
        ]
    for path, criterion in all_criteria(pack):
        keyed = {**pack.demand(criterion).limit_formulas, "when": criterion.when}
        found += [((*path, key), formula, None) for key, formula in keyed.items()]
    for section in ("items", "checks"):
        found += [((section, key, "when"), part.when, None) for key, part in getattr(pack, section).items()]
    for key, check in pack.checks.items():
        found.append((("checks", key, "refuted_by", "when"), check.refuted_by.when if check.refuted_by else None, None))
    for section in ("stop_rules", "deviations", "notes", "ordered"):
        found += [((section, index, "when"), rule.when, None) for index, rule in enumerate(getattr(pack, section))]
    return ((path, formula, sheet) for path, formula, sheet in found if formula)


def _across_groups(pack: Pack, path: Path, tree: Node, name: str) -> Findings:
    sheet = pack.sheets[name]
    if (summary := next(_summaries_of_rows(pack, tree), None)) and sheet.group_label:
        [argument] = summary.arguments
        call = f"{summary.text}({argument.text if argument.form in ('name', 'column') else '…'})"
        group = Text(sheet.group_label.zh, sheet.group_label.en.lower())
        scope = "condition" if sheet.per_condition else "sample"
        yield "all_groups", path, _ALL_GROUPS.format(call=call, sheet=sheet.label, group=group, scope=scope)


def _across_series(pack: Pack, path: Path, tree: Node) -> Findings:
    for form in row_forms_in(tree):
        name = sheet_of(form, pack.values)
        by = next((value.by for value in pack.values.values() if value.sheet == name and value.by), None)
        if name and by and form.text == "previous" and not key_column(form):
            call = f"previous({form.arguments[0].text}, {name}.{by})"
            yield "all_groups", path, _ANY_SERIES.format(label=pack.sheets[name].columns[by].label, call=call)


def _summaries_of_rows(pack: Pack, node: Node) -> Iterator[Node]:
    """A summary of a group value is plainly one of all groups, and within this_group all is of the one."""
    if node.form == "call" and node.text == "this_group":
        return
    if _is_summary(node) and _runs_over_rows(pack, node.arguments[0]):
        yield node
    for argument in node.arguments:
        yield from _summaries_of_rows(pack, argument)


def _is_summary(node: Node) -> bool:
    return node.form == "call" and node.text in FUNCTIONS and FUNCTIONS[node.text].summary


def _runs_over_rows(pack: Pack, node: Node) -> bool:
    if node.form == "name":
        return node.text in pack.values and pack.values[node.text].scope == "point"
    return node.form == "column" or (not _is_summary(node) and any(_runs_over_rows(pack, a) for a in node.arguments))


def _missing_option(search: Search, path: Path, comparison: Node) -> Findings:
    for literal, other in (comparison.arguments, comparison.arguments[::-1]):
        options = search.domains.of(other).options
        wanted = literal.number if literal.form == "number" else literal.text
        if literal.form in ("number", "text") and options and wanted not in options:
            listed = ", ".join(digits(each) if isinstance(each, Fraction) else quoted(each) for each in options[:20])
            parts = {"figure": node_text(search.pack, other), "options": listed, "literal": quoted(literal.text)}
            yield "no_such_choice", path, _NO_SUCH_OPTION.format(**parts)
            return


def _constant(search: Search, path: Path, test: Node) -> Findings:
    if test.text == "and" and search.is_impossible([(test, TRUE)]):
        yield "never", path, _NEVER.format(test=node_text(search.pack, test))
    # To list every choice, or both sides of a boundary, is only wordy. Two that overlap and cover all are a slip.
    elif test.text == "or" and len(test.arguments) == 2 and search.is_impossible([(test, FALSE)]):
        is_ranged = all(side.text in ("<", "<=", ">", ">=", "!=") for side in test.arguments)
        if is_ranged:
            yield "always", path, _ALWAYS.format(test=node_text(search.pack, test))
