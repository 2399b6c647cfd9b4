from django.apps.registry import Apps
from django.db import migrations, models

from stations import spelling


def fill(apps: Apps, _editor: object) -> None:
    report = apps.get_model("reports", "Report")
    rows = list(report.objects.only("number", "model", "maker", "serials"))
    for row in rows:
        row.search_number = spelling.searchable(row.number)
        row.search_text = spelling.searchable(row.model, row.maker, *row.serials.split(", "))
    report.objects.bulk_update(rows, ["search_number", "search_text"], batch_size=200)


class Migration(migrations.Migration):
    dependencies = [
        ("reports", "0004_lost_work"),
        ("stations", "0004_merged_manufacturers"),
        ("trials", "0006_search_text"),
    ]

    operations = [
        migrations.AddField(
            model_name="report",
            name="search_number",
            field=models.TextField(default=""),
        ),
        migrations.AddField(
            model_name="report",
            name="search_text",
            field=models.TextField(default=""),
        ),
        migrations.AddIndex(
            model_name="report",
            index=models.Index(fields=["station", "search_number", "inspection"], name="report_numbers_searched"),
        ),
        migrations.RunPython(fill, migrations.RunPython.noop),
    ]
