from collections import Counter

from django.apps.registry import Apps
from django.db import migrations, models


def number(apps: Apps, _editor: object) -> None:
    request = apps.get_model("trials", "InspectionRequest")
    given: Counter[int] = Counter()
    rows = list(request.objects.select_related("manufacturer").order_by("pk"))
    for row in rows:
        given[row.manufacturer.station_id] += 1
        row.sequence = given[row.manufacturer.station_id]
    request.objects.bulk_update(rows, ["sequence"], batch_size=200)


class Migration(migrations.Migration):
    dependencies = [
        ("trials", "0007_list_imports"),
    ]

    operations = [
        migrations.AddField(
            model_name="inspectionrequest",
            name="sequence",
            field=models.PositiveIntegerField(default=0),
        ),
        migrations.RunPython(number, migrations.RunPython.noop),
    ]
