import django.db.models.deletion
from django.db import migrations, models

import stations.printable


class Migration(migrations.Migration):
    dependencies = [
        ("reports", "0001_initial"),
        ("stations", "0002_accredited_reports"),
    ]

    operations = [
        migrations.CreateModel(
            name="Accreditation",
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
                ("expires_on", models.DateField(blank=True, null=True, verbose_name="last day of the accreditation")),
                ("has_scope", models.BooleanField(default=False, verbose_name="limit the mark to a scope")),
                ("editions", models.JSONField(default=list, verbose_name="editions in the scope")),
                ("left_out", models.JSONField(default=list, verbose_name="editions left out of the scope")),
                (
                    "type_certificates",
                    models.BooleanField(default=True, verbose_name="issue a certificate for a passed type inspection"),
                ),
                (
                    "factory_certificates",
                    models.BooleanField(
                        default=True, verbose_name="issue a certificate for a passed factory inspection"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="StampAuthority",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("address", models.CharField(max_length=200, verbose_name="address of the time-stamp authority")),
                ("username", models.CharField(blank=True, max_length=200)),
                (
                    "fetches_locally",
                    models.BooleanField(
                        default=False, verbose_name="also fetch revocation lists from the local network"
                    ),
                ),
                ("certificates", models.TextField(blank=True)),
                ("asked_at", models.DateTimeField()),
                (
                    "fault",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("unreachable", "The time-stamp authority could not be reached."),
                            ("insecure", "The time-stamp authority's https certificate is not trusted by this server."),
                            ("slow", "The time-stamp authority did not answer in time."),
                            (
                                "redirected",
                                "The time-stamp authority points to another address, which is not followed.",
                            ),
                            ("credentials", "The time-stamp authority did not accept the user name and password."),
                            ("refused", "The time-stamp authority refused the request."),
                            ("rubbish", "The answer was not a valid time-stamp for this request."),
                            (
                                "certificate",
                                "The authority's certificate is out of date, revoked, or not for time-stamps.",
                            ),
                            (
                                "clock",
                                "The clocks of the time-stamp authority and this server disagree. Check the server's clock.",
                            ),
                        ],
                        max_length=20,
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="document",
            name="lacks_validation_data",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="document",
            name="stamp_fault",
            field=models.CharField(
                blank=True,
                choices=[
                    ("unreachable", "The time-stamp authority could not be reached."),
                    ("insecure", "The time-stamp authority's https certificate is not trusted by this server."),
                    ("slow", "The time-stamp authority did not answer in time."),
                    ("redirected", "The time-stamp authority points to another address, which is not followed."),
                    ("credentials", "The time-stamp authority did not accept the user name and password."),
                    ("refused", "The time-stamp authority refused the request."),
                    ("rubbish", "The answer was not a valid time-stamp for this request."),
                    ("certificate", "The authority's certificate is out of date, revoked, or not for time-stamps."),
                    (
                        "clock",
                        "The clocks of the time-stamp authority and this server disagree. Check the server's clock.",
                    ),
                ],
                default="",
                max_length=20,
            ),
        ),
        migrations.AddField(
            model_name="document",
            name="stamped_at",
            field=models.DateTimeField(null=True),
        ),
        migrations.AddField(
            model_name="letterhead",
            name="form_control_number",
            field=models.CharField(
                blank=True,
                default="",
                max_length=40,
                validators=[stations.printable.validate_printable],
                verbose_name="form control number",
            ),
        ),
        migrations.AddField(
            model_name="letterhead",
            name="seals_page_edges",
            field=models.BooleanField(default=False, verbose_name="also print the seal across the page edges"),
        ),
        migrations.AddField(
            model_name="signingkey",
            name="fault",
            field=models.CharField(
                blank=True,
                choices=[
                    (
                        "pss",
                        "The certificate is for an RSA-PSS key, which cannot be used. Ask for ordinary RSA or ECDSA.",
                    ),
                    ("trial", "A trial file could not be signed and verified with this key and its certificates."),
                    ("revoked", "Its issuer has revoked the certificate."),
                ],
                default="",
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="signingkey",
            name="is_tried",
            field=models.BooleanField(default=False),
        ),
        migrations.CreateModel(
            name="InstrumentUse",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("code", models.CharField(blank=True, max_length=40)),
                ("first_day", models.DateField()),
                ("last_day", models.DateField()),
                ("is_dated", models.BooleanField(default=False)),
                ("calibrated", models.BooleanField(default=False)),
                ("certificate", models.CharField(blank=True, max_length=80)),
                ("calibrated_on", models.DateField(null=True)),
                ("valid_until", models.DateField(null=True)),
                (
                    "report",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="instrument_uses",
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
                "indexes": [models.Index(fields=["station", "code", "report"], name="reports_ins_station_ee23f2_idx")],
                "constraints": [models.UniqueConstraint(fields=("report", "position"), name="one_use_in_a_place")],
            },
        ),
    ]
