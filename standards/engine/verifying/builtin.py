"""The worked examples of the built-in packs. Their expected figures are frozen in a file, and never worked out here."""

from functools import cache
from pathlib import Path
from typing import Any

from standards.engine.calculating.examples import example_record
from standards.engine.numbers import exactjson
from standards.engine.pack.examples import Example
from standards.engine.pack.loading import builtin_sources
from standards.engine.text import Text

_EXPECTED = Path(__file__).parents[2] / "examples" / "expected"
_LABELS = {
    "type": Text("型式检验：全部合格", "Type inspection: all conforms"),
    "limits": Text("型式检验：有不合格项", "Type inspection: with nonconformities"),
    "factory": Text("出厂检验", "Factory inspection"),
}
_SOURCE = Text(
    "合成数据。预期值由耕检自身算出一次后固定，并非独立手算，只能说明计算结果没有改变。",
    "Synthetic readings. Tilth itself worked the expected figures out once, and they were frozen. Nobody checked "
    "them by hand, so they show only that the calculation has not changed.",
)


@cache
def builtin_examples(key: str) -> dict[str, Example]:
    if key not in builtin_sources():
        return {}
    frozen = exactjson.loads((_EXPECTED / f"{key}.json").read_bytes())
    return {name: _example(key, _LABELS[name], stated) for name, stated in frozen.items()}


def _example(key: str, label: Text, stated: dict[str, Any]) -> Example:
    record = example_record(key, stated["kind"])
    for sample, changed in zip(record["samples"], stated.get("changed", ()), strict=False):
        for part, readings in changed.items():
            sample[part] |= readings
    return Example(label=label, source=_SOURCE, record=record, expected=stated["expected"], verdict=stated["verdict"])
