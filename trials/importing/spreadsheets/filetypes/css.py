"""As much of a web page's styling as tells what is struck out or hidden."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from trials.importing.spreadsheets.filetypes.building import LEAST_POINTS
from trials.importing.spreadsheets.grids import too_many_cells

_MAX_RULES = 2000
_STRUCK = re.compile(r"text-decoration[a-z-]{0,9}:[^;]{0,99}line-through|text-line-through:(?!none)")
_HIDDEN = re.compile(r"display:none|visibility:(?:hidden|collapse)|mso-hide:all|(?:opacity|font-size):0[a-z]*(?:;|$)")
_MASKING_FORMAT = re.compile(r"""mso-number-format:["'](?:\\?;){2,3}["']""")
_DIAGONAL = re.compile(r"mso-diagonal-(?:up|down):(?!none)")
_SIZE = re.compile(r"(?:^|;)(height|width):([0-9]{1,9}(?:\.[0-9]{1,9})?)(?:p[tx])?(?=;|$)")
_SELECTOR = re.compile(r"([a-z0-9]*|\*)((?:[.#][\w-]+)*)")


class Effect(NamedTuple):
    struck: bool = False
    hidden: bool = False
    diagonal: bool = False
    raised: bool = False

    def __or__(self, other: "Effect") -> "Effect":
        return self if other == NONE else Effect(*map(max, self, other))


NONE = Effect()
_OF_TAG = {**dict.fromkeys(("s", "strike", "del"), Effect(struck=True)), "sup": Effect(raised=True)}


class Rules:
    """A rule is taken to apply wherever the end of its selector fits. That can only raise a doubt too many."""

    def __init__(self) -> None:
        self.rules: list[tuple[str, set[str], Effect]] = []
        self.named: set[str] = set()
        self.seen: dict[tuple[str, frozenset[str]], Effect] = {}

    def add(self, stylesheet: str) -> None:
        depth, selectors = 0, ""
        parts = re.split("([{}])", re.sub(r"(?s)/\*.*?(?:\*/|$)|<!--|-->", "", stylesheet))
        for text, brace in zip(parts[::2], parts[1::2], strict=False):
            if brace == "{":
                # What stands deeper is for print, or for some screens only.
                selectors, depth = "" if depth else text.rpartition(";")[2], depth + 1
                continue
            depth = max(depth - 1, 0)
            for selector in selectors.lower().split(",") if (effect := _declared(text)) != NONE else ():
                if last := _SELECTOR.fullmatch(re.split(r"[\s>+~]", selector.strip())[-1] or "?"):
                    self.rules.append((last[1].strip("*"), set(re.findall(r"[.#][\w-]+", last[2])), effect))
                    self.named |= self.rules[-1][1]
            selectors = ""
            if len(self.rules) > _MAX_RULES:
                raise too_many_cells()
        self.seen.clear()

    def effect(self, tag: str, given: Mapping[str, str]) -> Effect:
        names = [f"#{given.get('id', '')}", *(f".{name}" for name in given.get("class", "").split())]
        key = tag, frozenset(self.named.intersection(map(str.lower, names)))
        if key not in self.seen:
            effect = _OF_TAG.get(tag, NONE)
            for wanted, needed, more in self.rules:
                if wanted in ("", tag) and needed <= key[1]:
                    effect |= more
            self.seen[key] = effect
        effect = self.seen[key] | _declared(given.get("style", ""))
        size = {"tr": "height", "col": "width"}.get(tag)
        return effect._replace(hidden=True) if "hidden" in given or (size and _is_flat(given, size)) else effect


@lru_cache(maxsize=1000)
def _declared(declarations: str) -> Effect:
    text = _bare(declarations)
    return Effect(
        struck=bool(_STRUCK.search(text)),
        hidden=bool(_HIDDEN.search(text) or _MASKING_FORMAT.search(text)),
        diagonal=bool(_DIAGONAL.search(text)),
        raised="vertical-align:super" in text,
    )


def _is_flat(given: Mapping[str, str], size: str) -> bool:
    sizes = dict(_SIZE.findall(_bare(f"{size}:{given.get(size, '')};{given.get('style', '')}")))
    return float(sizes.get(size, LEAST_POINTS)) < LEAST_POINTS


def _bare(declarations: str) -> str:
    return re.sub(r"\s|!important", "", declarations.lower())
