"""Which deviations can make a report untrue or false under 检验检测机构监督管理办法, articles 14 and 15.

It is decided when a result is shown and is no part of the stored one, so it holds for the results of every release.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from standards.engine.text import Text

_UNCALIBRATED = Text(
    "数据出自未经有效校准的仪器设备，报告可能因此构成不实报告。",
    "Readings that no valid calibration covers can make the report untrue.",
)
_DROPPED = Text(
    "遗漏标准规定应做的项目，报告可能因此构成虚假报告。",
    "Leaving out a test that the standard orders can make the report false.",
)
_CONDITIONS = Text(
    "关键试验条件不符合标准或无法证实，报告可能因此构成虚假报告。",
    "A key test condition that is not shown to be the standard's can make the report false.",
)
# By code, or by code and subject. A gap in the paperwork, such as a sheet with no date or no instrument, is not grave.
_WHY: dict[str | tuple[str, str], Text] = {
    "instrument_uncalibrated": _UNCALIBRATED,
    "instrument_retired": _UNCALIBRATED,
    "instrument_range": _UNCALIBRATED,
    "omitted": _DROPPED,
    "unjudged": _DROPPED,
    ("method", "conditions"): _DROPPED,
    "site": _CONDITIONS,
    ("method", "speed_m_s"): _CONDITIONS,
}


def why_grave(code: str, subject: str) -> Text | None:
    return _WHY.get(code) or _WHY.get((code, subject))


def reasons() -> dict[str, Text]:
    """By "code", or by "code subject"."""
    return {key if isinstance(key, str) else " ".join(key): why for key, why in _WHY.items()}


def marked(deviations: Iterable[Mapping[str, Any]]) -> list[dict[str, Any]]:
    """In their own order. Only the grave ones gain keys."""
    return [
        {**one, "grave": True, "why_grave": why.as_dict()}
        if (why := why_grave(one["code"], one["subject"]))
        else {**one}
        for one in deviations
    ]


def grave_first(deviations: Iterable[Mapping[str, Any]]) -> list[dict[str, Any]]:
    return sorted(marked(deviations), key=lambda one: "grave" not in one)


def keys(deviations: Iterable[Mapping[str, Any]]) -> list[list[str]]:
    """The code and subject of each grave one, for a report to freeze."""
    return [[one["code"], one["subject"]] for one in marked(deviations) if "grave" in one]
