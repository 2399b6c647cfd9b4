"""Where a record or a result in a dossier differs from what its audit chain gives, down to the cell."""

from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from typing import Any

from reports.dossier.chain import NO_SERIAL, Data
from reports.dossier.words import both
from standards.engine.explaining.table import OUTCOMES, VERDICTS
from standards.engine.pack.schema import Pack
from standards.engine.text import Text, joined
from trials.entry import cells, places
from trials.entry.cells import Cell
from trials.entry.records import Assembled

Path = tuple[str | int, ...]

_NOTHING = Text("（无）", "(nothing)")
_OF_RECORD = Text(
    "{place}：文件中为 {stated}，审计链中为 {replayed}。", "{place}: the file has {stated}, the audit chain {replayed}."
)
_OF_RESULT = Text(
    "{place}：文件中为 {stated}，由读数重新判定为 {replayed}。",
    "{place}: the file has {stated}, but the readings give {replayed}.",
)
_OUTCOMES = OUTCOMES | VERDICTS
# The parts of a result that the readings decide. Deviations and wording are left out: a newer engine has more to say.
_WHOLE = ("standard", "kind", "sample_count", "verdict", "stopped")
_GROWING = ("classes", "plan")
_PLACE = ("sample", "condition", "key")
_FIGURE = ("value", "display", "outcome")


def records(pack: Pack, stated: Data, replayed: Assembled) -> Iterator[Text]:
    ours, theirs = dict(_leaves(replayed.record)), dict(_leaves(stated))
    for path in {**ours, **theirs}:
        if path != ("manufacturer",) and not _is_same(ours.get(path), theirs.get(path)):
            yield _OF_RECORD.format(
                place=_place(pack, path, replayed),
                stated=theirs.get(path, _NOTHING),
                replayed=ours.get(path, _NOTHING),
            )


def results(pack: Pack, stated: Data, judged: Data) -> Iterator[Text]:
    """What only the newer result has is no difference, unless it is an item."""
    for key in _WHOLE:
        name = Text("结论", "The verdict") if key == "verdict" else key
        yield from _differing(name, stated.get(key), judged[key])
    for key in {**judged["items"], **stated["items"]}:
        name = Text("项目 {key} {label}", "Item {key} {label}").format(key=key, label=_label(pack.items, key))
        yield from _differing(name, stated["items"].get(key), judged["items"].get(key))
    ours = dict(_leaves({key: judged[key] for key in _GROWING}))
    for path, text in _leaves({key: stated[key] for key in _GROWING}):
        yield from _differing(_dotted(path), text, ours.get(path))
    figures = dict(_figures(judged))
    for place, figure in _figures(stated):
        again = figures.get(place, {})
        # Release 1 displayed a long reading whole.
        again = again | {"display": figure["display"]} if figure.get("display", "") == again.get("value") else again
        if part := next((part for part in _FIGURE if part in figure and figure[part] != again.get(part)), None):
            yield from _differing(_figure_name(pack, place), figure[part], again.get(part))


def _differing(place: Text | str, stated: Any, replayed: Any) -> Iterator[Text]:
    if stated != replayed:
        yield _OF_RESULT.format(place=place, stated=_shown(stated), replayed=_shown(replayed))


def _shown(value: Any) -> Text:
    if isinstance(value, list):
        return joined(map(_shown, value))
    return _NOTHING if value is None else _OUTCOMES.get(str(value), Text(str(value), str(value)))


def _figures(result: Data) -> Iterator[tuple[tuple[Any, ...], Data]]:
    for part in ("values", "passes"):
        for figure in result[part]:
            yield (part, figure["name"], *map(figure.get, _PLACE)), figure
    for item, criteria in result["criteria"].items():
        # An item may hold one figure to two limits.
        seen: Counter[str] = Counter()
        for criterion in criteria:
            seen[name := criterion["name"]] += 1
            part = f"criteria.{item}" + (f"#{seen[name]}" if seen[name] > 1 else "")
            for figure in criterion["results"]:
                yield (part, name, *map(figure.get, _PLACE)), figure


def _figure_name(pack: Pack, key: tuple[Any, ...]) -> Text:
    part, name, sample, condition, within = key
    where = [Text(f"{sample} 号样机", f"Machine {sample}")] if sample else []
    where += [Text(f"工况 {condition}", f"Condition {condition}")] if condition else []
    label = joined([*where, _label({**pack.checks, **pack.measures, **pack.values}, name)], " · ", " · ")
    return _with_address(label, f"{part}.{name}" + ("" if within is None else f"[{within}]"))


def _label(parts: Mapping[str, Any], key: str) -> Text:
    return parts[key].label if key in parts else Text(key, key)


def _leaves(tree: Any, path: Path = ()) -> Iterator[tuple[Path, str]]:
    """Each value as text, since one file writes a reading as a number and another as a string."""
    if isinstance(tree, dict | list):
        for step, branch in tree.items() if isinstance(tree, dict) else enumerate(tree):
            yield from _leaves(branch, (*path, step))
    elif tree not in (None, "") and (path[-1:], tree) != (("serial",), NO_SERIAL):
        yield path, cells.as_text(tree)


def _is_same(ours: str | None, theirs: str | None) -> bool:
    """Digit for digit: 2.5 is not 2.50. The chain may hold a declared 100 as 1E+2."""
    if ours and "E" in ours and len(ours) < 40:
        with suppress(InvalidOperation):
            if abs((number := Decimal(ours)).adjusted()) < 100 and cells.as_text(number) == theirs:
                return True
    return ours == theirs


def _place(pack: Pack, path: Path, replayed: Assembled) -> Text | str:
    # A path that the pack does not know is named as it stands.
    with suppress(LookupError, TypeError, ValueError, AttributeError):
        cell = _cell(path, replayed)
        label = both(lambda: places.cell_label(pack, cell) if cell else places.fact_label(pack, _fact(path)))
        if label.en:
            return _with_address(label, _dotted(path))
    return _dotted(path)


def _cell(path: Path, replayed: Assembled) -> Cell | None:
    sample, rest = (int(path[1]) + 1, path[2:]) if path[0] == "samples" else (0, path)
    match rest:
        case ("sheets", str(sheet), int(index), str(column)):
            return Cell(sample, sheet, replayed.row_keys[sample, sheet][index], column)
        case ("site" | "measures" | "checks" as part, str(column)) | ("details", "remarks" as part, str(column)):
            return Cell(sample, f"@{part}", "", column)
        case ("details", "about", str(row), str(column)):
            return Cell(sample, cells.ABOUT, row, column)
    return None


def _fact(path: Path) -> str:
    return f"samples.{int(path[1]) + 1}.{path[-1]}" if path[0] == "samples" else _dotted(path)


def _dotted(path: Path) -> str:
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path).removeprefix(".")


def _with_address(label: Text, address: str) -> Text:
    return Text("{label}（{address}）", "{label} ({address})").format(label=label, address=address)
