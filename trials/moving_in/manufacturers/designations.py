"""The models that one cell names: 1GKN-200、230型旋耕机；秸秆还田机：1JH-150."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from stations import spelling

_SEPARATORS = re.compile(r"[\n;；、,，]|[ /／和及]+(?=[0-9][A-Z])|(?<=[机耙犁器])[ /／和及]+(?=[\u4e00-\u9fff])")
_MACHINE = r"[\u4e00-\u9fff]{2,20}"
_NAMED = re.compile(
    rf"(?:(?P<before>{_MACHINE})[ :：(（]*)?(?P<code>[^\u4e00-\u9fff]+?)(?:型号?|系列)? ?"
    rf"(?:(?P<after>{_MACHINE})(?:[(（]\w+[)）])?)?等?"
)
_COVERED = re.compile(r"[(（](?:涵盖|包含|包括|含)(?:机型|型号)?[:： ]*(\d[^()（）]*)[)）]")
_BRACKETED = re.compile(r"(.+?) ?[(（]([^()（）]{2,80})[)）]")
_SIZES = re.compile(r"([^/／]*[^\d/／])(\d{2,4}[A-Z]?(?:[/／]\d{2,4}[A-Z]?)+)")
_SIZE = re.compile(r"\d{2,4}[A-Z]?")
_RUN_OF_SIZES = re.compile(r"\d ?[~～〜] ?\d")


class Named(NamedTuple):
    # Empty where only a machine or a whole series is named.
    designation: str
    machine: str
    # Whether it was written as a size alone, after another model.
    is_completed: bool = False
    is_series: bool = False


def named_in(text: str, known: Iterable[str], machines: Iterable[str]) -> list[Named]:
    """A `known` designation is never taken apart. `machines` are the names that may stand in brackets after one."""
    whole = sorted(map(spelling.visible, known), key=len, reverse=True)
    kinds = set(map(spelling.key, machines))
    found: list[Named] = []
    heading = ""
    for part in _parts(
        _COVERED.sub(lambda found: found[0] if found[0] in "".join(whole) else f"、{found[1]}", text), whole
    ):
        code, machine = part, ""
        bracketed = None if part in whole else _BRACKETED.fullmatch(part)
        if bracketed and (spelling.key(bracketed[2]) in kinds or re.fullmatch(".+[机耙犁器]", bracketed[2])):
            code, machine = bracketed.groups()
        elif part not in whole and (match := _NAMED.fullmatch(part)):
            code, machine = match["code"].strip(), (match["after"] or "").removesuffix("等")
            code = code if re.search("[(（]", code) else code.rstrip(")）")
            heading = match["before"] or heading
        elif part not in whole and re.fullmatch(f"{_MACHINE}[:：]?", part):
            heading = part.rstrip(":：")
            found.append(Named("", heading))
            continue
        if code not in whole and (_RUN_OF_SIZES.search(code) or ("系列" in part and not _SIZE.search(code))):
            found.append(Named("", machine, is_series=True))
            continue
        found += _with_sizes(Named(code, machine or heading), found[-1] if found else None, is_known=code in whole)
    return found


def _parts(text: str, whole: list[str]) -> list[str]:
    parts, rest = [], text
    while rest := rest.lstrip("\n;；、,， /／和及"):
        kept = next((len(name) for name in whole if rest.startswith(name)), 0)
        separator = _SEPARATORS.search(rest, kept)
        end = separator.start() if separator else len(rest)
        parts.append(rest[:end].strip())
        rest = rest[end:]
    return parts


def _with_sizes(named: Named, before: Named | None, *, is_known: bool) -> list[Named]:
    if is_known:
        return [named]
    if sizes := _SIZES.fullmatch(named.designation):
        return [Named(sizes[1] + size, named.machine, is_completed=True) for size in re.split("[/／]", sizes[2])]
    stem = before and re.fullmatch(rf"(.*\D){_SIZE.pattern}", before.designation)
    if before and stem and _SIZE.fullmatch(named.designation):
        return [Named(stem[1] + named.designation, named.machine or before.machine, is_completed=True)]
    return [named]
