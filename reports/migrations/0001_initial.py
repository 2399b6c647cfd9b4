import uuid

import django.core.validators
import django.db.models.deletion
from django.db import migrations, models

import reports.models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("stations", "0001_initial"),
        ("trials", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Letterhead",
            fields=[
                (
                    "station",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="stations.station",
                    ),
                ),
                ("logo", models.CharField(blank=True, max_length=64, verbose_name="logo")),
                ("seal", models.CharField(blank=True, max_length=64, verbose_name="seal")),
                ("accreditation_mark", models.CharField(blank=True, max_length=64, verbose_name="accreditation mark")),
                (
                    "accreditation_number",
                    models.CharField(blank=True, max_length=80, verbose_name="Accreditation number"),
                ),
                (
                    "number_pattern",
                    models.CharField(
                        default="NJ{year}-{serial}",
                        max_length=40,
                        validators=[reports.models.validate_pattern],
                        verbose_name="pattern of report numbers",
                    ),
                ),
                (
                    "public_url",
                    models.CharField(
                        blank=True,
                        max_length=120,
                        validators=[reports.models.validate_public_url],
                        verbose_name="public address",
                    ),
                ),
                (
                    "notices",
                    models.TextField(
                        blank=True,
                        validators=[django.core.validators.MaxLengthValidator(2000)],
                        verbose_name="notices in Chinese",
                    ),
                ),
                (
                    "notices_en",
                    models.TextField(
                        blank=True,
                        validators=[django.core.validators.MaxLengthValidator(4000)],
                        verbose_name="notices in English",
                    ),
                ),
                (
                    "prints_margins",
                    models.BooleanField(default=False, verbose_name="add the annex of margins to reports"),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Report",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, primary_key=True, serialize=False)),
                ("year", models.PositiveSmallIntegerField()),
                ("serial", models.PositiveIntegerField()),
                ("number", models.CharField(max_length=60)),
                ("token", models.CharField(default=reports.models.new_token, max_length=32, unique=True)),
                ("issued_at", models.DateTimeField()),
                ("issued_on", models.DateField()),
                (
                    "kind",
                    models.CharField(
                        choices=[("type", "Type inspection"), ("factory", "Factory inspection")], max_length=10
                    ),
                ),
                (
                    "verdict",
                    models.CharField(
                        choices=[("pass", "Pass"), ("fail", "Fail"), ("incomplete", "Incomplete")], max_length=10
                    ),
                ),
                ("model", models.CharField(max_length=200)),
                ("maker", models.CharField(blank=True, max_length=200)),
                ("serials", models.TextField(blank=True)),
                (
                    "status",
                    models.CharField(
                        choices=[("valid", "Valid"), ("superseded", "Superseded"), ("withdrawn", "Withdrawn")],
                        default="valid",
                        max_length=10,
                    ),
                ),
                ("ended_on", models.DateField(null=True)),
                ("withdrawal_reason", models.TextField(blank=True)),
                (
                    "inspection",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="reports", to="trials.inspection"
                    ),
                ),
                (
                    "manufacturer",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="reports",
                        to="stations.manufacturer",
                    ),
                ),
                (
                    "replaces",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="replaced_by",
                        to="reports.report",
                    ),
                ),
                (
                    "station",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="stations.station",
                    ),
                ),
            ],
            options={
                "ordering": ["-issued_at", "-serial"],
            },
        ),
        migrations.CreateModel(
            name="StoredSnapshot",
            fields=[
                (
                    "report",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="stored_snapshot",
                        serialize=False,
                        to="reports.report",
                    ),
                ),
                ("payload", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="SigningKey",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("fingerprint", models.CharField(max_length=64)),
                ("subject", models.TextField()),
                ("issuer", models.TextField()),
                ("self_issued", models.BooleanField()),
                ("expires_at", models.DateTimeField()),
                ("created_at", models.DateTimeField()),
                ("retired_at", models.DateTimeField(null=True)),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="stations.station"
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="Document",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[("report", "Inspection report"), ("certificate", "Certificate")], max_length=12
                    ),
                ),
                ("language", models.CharField(choices=[("zh-hans", "中文"), ("en", "English")], max_length=8)),
                ("digest", models.CharField(blank=True, max_length=64)),
                (
                    "job",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to="stations.job"
                    ),
                ),
                (
                    "report",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="documents",
                        to="reports.report",
                    ),
                ),
                (
                    "key",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="reports.signingkey",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="VisitCount",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("minute", models.BigIntegerField()),
                ("visitor", models.CharField(max_length=64)),
                ("count", models.PositiveIntegerField(default=0)),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("minute", "visitor"), name="one_count_a_minute")],
            },
        ),
        migrations.AddIndex(
            model_name="report",
            index=models.Index(fields=["station", "issued_at"], name="reports_rep_station_15b7d4_idx"),
        ),
        migrations.AddConstraint(
            model_name="report",
            constraint=models.UniqueConstraint(fields=("station", "year", "serial"), name="one_report_of_a_serial"),
        ),
        migrations.AddConstraint(
            model_name="report",
            constraint=models.UniqueConstraint(fields=("station", "number"), name="one_report_of_a_number"),
        ),
        migrations.AddConstraint(
            model_name="report",
            constraint=models.UniqueConstraint(
                condition=models.Q(("status", "valid")), fields=("inspection",), name="one_valid_report"
            ),
        ),
        migrations.AddConstraint(
            model_name="signingkey",
            constraint=models.UniqueConstraint(
                condition=models.Q(("retired_at", None)), fields=("station",), name="one_key_in_use"
            ),
        ),
        migrations.AddConstraint(
            model_name="document",
            constraint=models.UniqueConstraint(fields=("report", "kind", "language"), name="one_document_of_a_kind"),
        ),
    ]
