"""The pack's plain arithmetic, as trees that the browser can work out for its provisional figures.

No limit travels with them: the browser never judges. A formula beyond this arithmetic simply has no preview.
"""

from typing import Any

from standards.engine.formula import Node, parse
from standards.engine.schema import Pack, Run
from standards.refusals import local

_POINT_CALLS = ("+", "-", "*", "/", "==", "otherwise")


def point_figure(pack: Pack, sheet: str) -> dict[str, Any] | None:
    """What one row of a sheet amounts to, such as the depth from ridged land's two columns."""
    for value in pack.values.values():
        if value.scope == "point" and value.sheet == sheet:
            nodes = [parse(formula) for formula in (value.formula, value.where) if formula]
            if nodes[0].text != "==" and all(_is_plain(node, sheet, _POINT_CALLS) for node in nodes):
                trees = dict(zip(("formula", "where"), map(_tree, nodes), strict=False))
                return {"label": local(value.label), "unit": value.unit, **trees}
    return None


def run_progress(pack: Pack, run: Run) -> dict[str, Any]:
    sheet = next(iter(pack.sheets_behind(run.progress)), "")
    node = parse(pack.values[run.progress].formula)
    return {"sheet": sheet, "formula": _tree(node) if _is_plain(node, sheet, (*_POINT_CALLS, "sum")) else None}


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
