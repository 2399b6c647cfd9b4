import hashlib
import json
import uuid

from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor


def give_keys(apps: Apps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    """From what no later change to an account alters, so that every backup that holds a person gives the same key."""
    entries = apps.get_model("stations", "AuditEntry").objects.filter(action__in=("account created", "account changed"))
    births, names = dict[int, str](), dict[int, set[str]]()
    for entry in entries.order_by("pk").iterator():
        data = json.loads(entry.payload)
        if entry.action == "account created":
            births[data.get("account")] = entry.digest
        names.setdefault(data.get("account"), set()).update(data.get("changes", {}).get("full_name", ()))
    users = apps.get_model("stations", "User").objects
    for pk, username, name in list(users.values_list("pk", "username", "name")):
        digest = hashlib.sha256(f"{pk}:{username}:{births.get(pk, '')}".encode()).digest()
        known_as = sorted({name, *filter(None, names.get(pk, ()))})
        users.filter(pk=pk).update(key=uuid.UUID(bytes=digest[:16]), names_before_key=known_as)


class Migration(migrations.Migration):
    dependencies = [
        ("stations", "0002_accredited_reports"),
    ]

    operations = [
        migrations.AddField(
            model_name="station",
            name="database_id",
            field=models.UUIDField(default=uuid.uuid4, editable=False),
        ),
        migrations.AddField(
            model_name="station",
            name="restored_at",
            field=models.DateTimeField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="user",
            name="key",
            field=models.UUIDField(default=uuid.uuid4, editable=False),
        ),
        migrations.AddField(
            model_name="user",
            name="names_before_key",
            field=models.JSONField(default=list, editable=False),
        ),
        migrations.RunPython(give_keys, migrations.RunPython.noop),
    ]
