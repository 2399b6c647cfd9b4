"""Faults in what judges: criteria, checks and rules."""

from collections.abc import Collection, Sequence

from standards.engine.pack.criteria import Criterion, Rule
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.schema import Pack
from standards.engine.pack.shapes import Setting, Shapes
from standards.engine.pack.validation.common import NAME, PRODUCT, Faults, attempt, known_names, of_scope
from standards.engine.pack.validation.limits import criterion_faults
from standards.engine.text import Text

# What an interpretation may concern, beside the names of figures, sheets and items.
GENERAL_CONCERNS = ("verdict", "classes", "conditions")


def check_faults(pack: Pack, shapes: Shapes) -> Faults:
    optional = [name for name, measure in pack.measures.items() if not measure.required and measure.default is None]
    for key, check in pack.checks.items():
        path = ("checks", key)
        if check.when:
            yield from attempt((*path, "when"), shapes.expect, check.when, PRODUCT, "flag")
        if rule := check.refuted_by:
            yield from attempt((*path, "refuted_by", "when"), shapes.expect, rule.when, Setting("sample"), "flag")
        for index, criterion in enumerate(check.figures):
            if criterion.value in pack.measures.keys() - optional:
                message = Text(
                    "此单项测量须设 required: false，且无 default。",
                    "This measure needs required: false, and no default.",
                )
                yield (*path, "figures", index, "value"), message
        yield from _criteria(shapes, (*path, "figures"), check.figures, pack.measures, "sample")


def _criteria(
    shapes: Shapes,
    path: Path,
    criteria: Sequence[Criterion],
    names: Collection[str],
    scope: str,
    checks: Collection[str] = (),
) -> Faults:
    for index, criterion in enumerate(criteria):
        yield from known_names((*path, index, "check"), Text("检查项", "check"), [criterion.check], checks)
        # A check is ticked once for each machine.
        yield from criterion_faults(shapes, (*path, index), criterion, names, "sample" if criterion.check else scope)


def item_faults(pack: Pack, shapes: Shapes) -> Faults:
    for key, item in pack.items.items():
        path = ("items", key)
        if item.when:
            yield from attempt((*path, "when"), shapes.expect, item.when, PRODUCT, "flag")
        names = of_scope(pack, "joint") if item.joint else [*pack.measures, *of_scope(pack, "sample", "condition")]
        yield from _criteria(
            shapes, (*path, "criteria"), item.criteria, names, "joint" if item.joint else "condition", pack.checks
        )


def rule_faults(pack: Pack, shapes: Shapes) -> Faults:
    yield from _criteria(
        shapes, ("product_rules",), pack.product_rules, [*pack.product, *of_scope(pack, "product")], "product"
    )
    yield from _criteria(shapes, ("site_rules",), pack.site_rules, [*pack.site, *of_scope(pack, "sample")], "sample")
    rules: list[tuple[Path, Rule, str]] = [
        *((("stop_rules", index), rule, "sample") for index, rule in enumerate(pack.stop_rules)),
        *((("deviations", index), rule, rule.scope) for index, rule in enumerate(pack.deviations)),
        *((("notes", index), rule, "joint") for index, rule in enumerate(pack.notes)),
    ]
    for path, rule, scope in rules:
        yield from attempt((*path, "when"), shapes.expect, rule.when, Setting(scope), "flag")
    joint_items = [key for key, item in pack.items.items() if item.joint]
    for index, note in enumerate(pack.notes):
        yield from known_names(("notes", index, "item"), Text("合并判定的项目", "joint item"), [note.item], joint_items)
    if run := pack.run:
        for key in ("length", "progress", "failures", "major_failure"):
            scope, kind = "product" if key == "length" else "sample", "flag" if key == "major_failure" else "number"
            fitting = [name for name in of_scope(pack, scope) if shapes.kind_of(name) == kind]
            yield from known_names(("run", key), NAME, [getattr(run, key)], fitting)
    concerns = [*GENERAL_CONCERNS, *pack.figures, *pack.sheets, *pack.items]
    for key, interpretation in pack.interpretations.items():
        yield from known_names(("interpretations", key, "concerns"), NAME, interpretation.concerns, concerns)
