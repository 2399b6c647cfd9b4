"""Words that load, but would be printed otherwise than their author meant."""

import re
from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel

from standards.engine.checking.findings import Findings
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.schema import Pack
from standards.engine.problems import quoted
from standards.engine.text import Text

_CHINESE, _LATIN = re.compile("[\u4e00-\u9fff]"), re.compile("[A-Za-z]")
_BAR = Text(
    '竖线后的“{en}”被当作英文，中文页面和报告只显示“{zh}”。若竖线是文字的一部分，请写成 {{zh: "甲|乙"}} 的形式。',
    "“{en}”, after the bar, is taken for the English, so Chinese pages and reports show only “{zh}”. "
    'If the bar belongs to the words, write them as {{zh: "甲|乙"}}.',
)
_QUOTES = Text(
    '全角引号会作为文字印出：{zh}。整段文字外面请用半角的双引号 "。',
    'Full-width quotes are printed as part of the words: {zh}. Around a whole text, use the half-width ".',
)


def faults(pack: Pack) -> Findings:
    for path, words in _texts(pack, ()):
        parts = {"zh": quoted(words.zh), "en": quoted(words.en)}
        if words.zh != words.en and _CHINESE.search(words.en) and not _LATIN.search(words.en):
            yield "wording", path, _BAR.format(**parts)
        elif words.zh.startswith("“") and "”" not in words.zh and words.en.endswith("”"):
            yield "wording", path, _QUOTES.format(**parts)


def _texts(node: Any, path: Path) -> Iterator[tuple[Path, Text]]:
    if isinstance(node, Text):
        yield path, node
    elif isinstance(node, BaseModel):
        for key in type(node).model_fields:
            yield from _texts(getattr(node, key), (*path, key))
    elif isinstance(node, dict):
        for key, child in node.items():
            yield from _texts(child, (*path, str(key)))
    elif isinstance(node, tuple):
        for index, child in enumerate(node):
            yield from _texts(child, (*path, index))
