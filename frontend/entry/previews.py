"""The pack's plain arithmetic, as trees that the browser can work out for its provisional figures.

Only the server's result counts. A formula beyond this arithmetic simply has no preview.
"""

from typing import Any

from standards.engine.calculating.calculation import Frame
from standards.engine.numbers import rounding
from standards.engine.pack.formula import Node, parse
from standards.engine.pack.parts import Rule, Run
from standards.engine.pack.schema import Pack
from standards.refusals import local
from trials.entry import cells

_POINT_CALLS = ("+", "-", "*", "/", "==", "otherwise")
_TEST_CALLS = (*_POINT_CALLS, "!=", "<", "<=", ">", ">=", "and", "or", "not", "negative", "abs", "given", "any", "sum")


class _NoPreviewError(Exception):
    pass


def point_figure(pack: Pack, sheet: str) -> dict[str, Any] | None:
    """What one row of a sheet amounts to, such as the depth from ridged land's two columns."""
    for name, value in pack.values.items():
        if value.scope == "point" and value.sheet == sheet:
            nodes = [parse(formula) for formula in (value.formula, value.where) if formula]
            if nodes[0].text != "==" and all(_is_plain(node, sheet, _POINT_CALLS) for node in nodes):
                trees = dict(zip(("formula", "where"), map(_tree, nodes), strict=False))
                return {"name": name, "label": local(value.label), "unit": value.unit, **trees}
    return None


def run_progress(pack: Pack, run: Run) -> dict[str, Any]:
    sheet = next(iter(pack.sheets_behind(run.progress)), "")
    node = parse(pack.values[run.progress].formula)
    return {"sheet": sheet, "formula": _tree(node) if _is_plain(node, sheet, (*_POINT_CALLS, "sum")) else None}


def condition(product: Frame, sheet: str, formula: str) -> list[Any] | None:
    """A yes or no about one sheet's rows, with the pack's values written out and the product's worked out."""
    try:
        return _written_out(parse(formula), product, sheet)
    except _NoPreviewError:
        return None


def refutation(product: Frame, rule: Rule) -> dict[str, Any] | None:
    """The sheet whose rows can make a check false, and when they do."""
    for name, sheet in product.pack.sheets.items():
        if not (sheet.shared or sheet.per_condition) and (formula := condition(product, name, rule.when)):
            return {"sheet": name, "formula": formula, "message": local(rule.message)}
    return None


def _written_out(node: Node, product: Frame, sheet: str) -> list[Any]:
    if node.form == "call" and node.text in _TEST_CALLS:
        return [node.text, *(_written_out(argument, product, sheet) for argument in node.arguments)]
    if _is_plain(node, sheet, ()):
        return _tree(node)
    pack = product.pack
    if node.form == "name" and sheet == cells.SITE and node.text in pack.site:
        return ["column", node.text]
    if node.form == "name" and node.text in pack.figures:
        value = pack.values.get(node.text)
        if value and value.scope in ("point", "sample") and not value.where:
            return _written_out(parse(value.formula), product, sheet)
        # The site's readings may change on the device, so they cannot be worked out here.
        is_of_product = value.scope == "product" if value else node.text in pack.declared
        if is_of_product and pack.sources[node.text].isdisjoint(pack.site):
            found = product.get(node.text)
            is_number = not (found is None or isinstance(found, bool | str))
            return ["number", rounding.full(found)] if is_number else ["constant", found]
    raise _NoPreviewError


def _is_plain(formula: Node, sheet: str, calls: tuple[str, ...]) -> bool:
    return all(
        node.form in ("number", "text")
        or (node.form == "column" and node.text.startswith(f"{sheet}."))
        or (node.form == "call" and node.text in calls)
        for node in formula.walk()
    )


def _tree(node: Node) -> list[Any]:
    if node.form == "call":
        return [node.text, *map(_tree, node.arguments)]
    return [node.form, node.text.partition(".")[2] if node.form == "column" else node.text]
