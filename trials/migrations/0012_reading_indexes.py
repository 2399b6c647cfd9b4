from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("trials", "0011_named_kinds"),
    ]

    operations = [
        migrations.AddIndex(
            model_name="reading",
            index=models.Index(fields=["inspection", "sheet", "sample", "row"], name="readings_by_place"),
        ),
        migrations.AddIndex(
            model_name="reading",
            index=models.Index(fields=["inspection", "revision"], name="readings_by_revision"),
        ),
    ]
