"""Faults in sheets that hold what users were asked."""

from standards.engine.pack.fields import Field
from standards.engine.pack.schema import Pack
from standards.engine.pack.validation.common import Faults
from standards.engine.text import Text

_NOT_A_PLAIN_LOG = Text(
    "用户调查每户一行：须写 log: true，且不分工况、不分组。",
    "A survey has a row for each user: it needs log: true, and takes no conditions or groups.",
)
_ONLY_IN_A_SURVEY = Text(
    "只用于 section: survey 的记录表的列。", "This is for a column of a sheet with section: survey."
)


def survey_faults(pack: Pack) -> Faults:
    elsewhere: dict[tuple[str, ...], dict[str, Field]] = {
        (part,): getattr(pack, part) for part in ("product", "site", "measures")
    }
    for name, sheet in pack.sheets.items():
        if sheet.section != "survey":
            elsewhere["sheets", name, "columns"] = sheet.columns
        elif not sheet.log or sheet.per_condition or sheet.group:
            yield ("sheets", name, "section"), _NOT_A_PLAIN_LOG
    for path, fields in elsewhere.items():
        yield from (
            ((*path, name, "printed"), _ONLY_IN_A_SURVEY) for name, field in fields.items() if not field.printed
        )
