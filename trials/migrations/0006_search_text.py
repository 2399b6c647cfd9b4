from collections import defaultdict

from django.apps.registry import Apps
from django.db import migrations, models

from stations import spelling


def fill(apps: Apps, _editor: object) -> None:
    inspection, serials = apps.get_model("trials", "Inspection"), defaultdict(list)
    samples = apps.get_model("trials", "SampleMachine").objects.order_by("position")
    for pk, serial in samples.values_list("inspection", "serial"):
        serials[pk].append(serial)
    rows = list(inspection.objects.only("model"))
    for row in rows:
        row.search_text = spelling.searchable(row.model, *serials[row.pk])
    inspection.objects.bulk_update(rows, ["search_text"], batch_size=200)


class Migration(migrations.Migration):
    dependencies = [
        ("trials", "0005_holds_and_papers"),
    ]

    operations = [
        migrations.AddField(
            model_name="inspection",
            name="search_text",
            field=models.TextField(default=""),
        ),
        migrations.RunPython(fill, migrations.RunPython.noop),
    ]
