import json

from django.apps.registry import Apps
from django.db import migrations, models

from stations import spelling


def fill(apps: Apps, _editor: object) -> None:
    inspection = apps.get_model("trials", "Inspection")
    rows = list(inspection.objects.filter(setup_json__contains='"client"').only("setup_json"))
    for row in rows:
        row.search_client = spelling.searchable(json.loads(row.setup_json).get("details", {}).get("client") or "")
    inspection.objects.bulk_update(rows, ["search_client"], batch_size=200)


class Migration(migrations.Migration):
    dependencies = [
        ("trials", "0009_list_digests"),
    ]

    operations = [
        migrations.AddField(
            model_name="inspection",
            name="search_client",
            field=models.TextField(default=""),
        ),
        migrations.RunPython(fill, migrations.RunPython.noop),
    ]
