"""SQL by which the database itself writes a row as a line of JSON: through models it takes ten times as long."""

from django.db import connection
from django.db.models import Model

_AS_STORED = frozenset(
    {"CharField", "TextField", "AutoField", "BigAutoField"}
    | {f"{sign}{size}IntegerField" for sign in ("", "Positive") for size in ("", "Small", "Big")}
)
# By kind of field, what gives the same form on both databases. Each keeps NULL.
_FORMS = {
    "sqlite": {
        "BooleanField": "json(CASE WHEN {0} THEN 'true' WHEN NOT {0} THEN 'false' END)",
        "DateField": "{0}",
        "DateTimeField": "{0} || '+00:00'",
        "JSONField": "json({0})",
        # With no hyphens, as it is stored: putting them in would take longer than all the rest.
        "UUIDField": "{0}",
    },
    "postgresql": {
        "BooleanField": "{0}",
        "DateField": "{0}",
        "DateTimeField": (
            "replace(to_char({0} AT TIME ZONE 'UTC', 'YYYY-MM-DD HH24:MI:SS.US'), '.000000', '') || '+00:00'"
        ),
        "JSONField": "{0}",
        "UUIDField": "replace({0}::text, '-', '')",
    },
}
_ARRAYS = {"sqlite": "json_array({})", "postgresql": "json_build_array({})::text"}
# PostgreSQL's limit on a function's arguments.
_MOST_COLUMNS = 100


def expression(model: type[Model]) -> str | None:
    """None for a table with a kind of field that only Django can be trusted to read."""
    forms, cells = _FORMS[connection.vendor], []
    for field in model._meta.concrete_fields:
        kind = getattr(field, "target_field", field).get_internal_type()
        if not (form := "{0}" if kind in _AS_STORED else forms.get(kind)):
            return None
        cells.append(form.format(connection.ops.quote_name(str(field.column))))
    return _ARRAYS[connection.vendor].format(", ".join(cells)) if len(cells) <= _MOST_COLUMNS else None
