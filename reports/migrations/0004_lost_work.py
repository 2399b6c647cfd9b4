from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("reports", "0003_restores"),
    ]

    operations = [
        migrations.AddField(
            model_name="restore",
            name="lost_work",
            field=models.JSONField(default=dict),
        ),
    ]
