"""The gaps that an item's `when`s may leave, as the device tests for them."""

from collections.abc import Callable
from typing import Any

from standards.engine.judging.gaps import gaps_of
from standards.engine.pack.formula import Node
from standards.engine.pack.schema import Pack
from standards.engine.text import Text
from standards.refusals import local

_LEFT_OUT = Text("本版本的判定规则未涵盖此情形：{it}。", "This edition's rules leave this case out: {it}.")


def of_item(pack: Pack, key: str, tree: Callable[[Node], Any]) -> list[dict[str, Any]]:
    """An inspection falls through where `covered` is false."""
    return [
        {
            "covered": tree(Node("call", "or", gap.tests)),
            "scope": gap.scope(pack),
            "is_whole": gap.figure is None,
            "message": local(_LEFT_OUT.format(it=gap.consequence(pack))),
        }
        for gap in gaps_of(pack, key)
    ]
