from django.db import migrations, models

import stations.printable


class Migration(migrations.Migration):
    dependencies = [
        ("stations", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="manufacturer",
            name="address_en",
            field=models.CharField(
                blank=True,
                max_length=300,
                validators=[stations.printable.validate_printable],
                verbose_name="address in English",
            ),
        ),
        migrations.AddField(
            model_name="manufacturer",
            name="name_en",
            field=models.CharField(
                blank=True,
                max_length=200,
                validators=[stations.printable.validate_printable],
                verbose_name="name in English",
            ),
        ),
        migrations.AddField(
            model_name="station",
            name="address_en",
            field=models.CharField(
                blank=True,
                max_length=300,
                validators=[stations.printable.validate_printable],
                verbose_name="address in English",
            ),
        ),
        migrations.AddField(
            model_name="user",
            name="name_en",
            field=models.CharField(
                blank=True,
                max_length=80,
                validators=[stations.printable.validate_printable],
                verbose_name="name in English",
            ),
        ),
        migrations.AddField(
            model_name="user",
            name="signature_picture",
            field=models.CharField(blank=True, default="", editable=False, max_length=64),
        ),
    ]
