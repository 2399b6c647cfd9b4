from typing import Any

from rest_framework import serializers

from frontend import report_standing
from reports.models import ReportStatus

HELP = "Of the inspection's last report; null if it has none. An approved verdict holds only while this is `valid`."


class ReportStatusField(serializers.ChoiceField):
    """Its source is an inspection's id. A whole page of rows takes one query."""

    def __init__(self, **options: Any) -> None:
        super().__init__(ReportStatus.choices, read_only=True, allow_null=True, help_text=HELP, **options)
        self.found: dict[Any, str] | None = None

    def to_representation(self, value: Any) -> Any:
        if self.found is None:
            rows = self.root.instance if isinstance(self.root, serializers.ListSerializer) else None
            wanted: list[Any] = [self.get_attribute(row) for row in rows] if rows else [value]
            self.found = report_standing.statuses(self.context["request"].user, wanted)
        return self.found.get(value)
