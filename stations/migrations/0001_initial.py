import uuid

import django.contrib.auth.validators
import django.core.validators
import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import stations.models.station
import stations.printable


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="User",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                ("last_login", models.DateTimeField(blank=True, null=True, verbose_name="last login")),
                (
                    "username",
                    models.CharField(
                        max_length=150,
                        unique=True,
                        validators=[django.contrib.auth.validators.UnicodeUsernameValidator()],
                        verbose_name="user name",
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        max_length=80, validators=[stations.printable.validate_printable], verbose_name="full name"
                    ),
                ),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="email")),
                ("is_technician", models.BooleanField(default=False)),
                ("is_supervisor", models.BooleanField(default=False)),
                ("is_admin", models.BooleanField(default=False)),
                ("is_operator", models.BooleanField(default=False)),
                ("is_active", models.BooleanField(default=True)),
                ("wants_mail", models.BooleanField(default=True, verbose_name="send me notices by mail")),
                ("language", models.CharField(blank=True, editable=False, max_length=10)),
                ("session_epoch", models.PositiveIntegerField(default=0, editable=False)),
            ],
            options={
                "ordering": ["name", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Instrument",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("code", models.CharField(max_length=40, verbose_name="instrument code")),
                ("name", models.CharField(max_length=80, verbose_name="instrument name")),
                ("specification", models.CharField(blank=True, max_length=80, verbose_name="model and specification")),
                ("maker", models.CharField(blank=True, max_length=120, verbose_name="made by")),
                ("serial", models.CharField(blank=True, max_length=80, verbose_name="serial number")),
                ("ranges", models.JSONField(default=list)),
                ("retired_on", models.DateField(null=True, verbose_name="last day of use")),
            ],
            options={
                "ordering": ["code"],
            },
        ),
        migrations.CreateModel(
            name="Manufacturer",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "name",
                    models.CharField(
                        max_length=200, validators=[stations.printable.validate_printable], verbose_name="company name"
                    ),
                ),
                (
                    "address",
                    models.CharField(
                        blank=True,
                        max_length=200,
                        validators=[stations.printable.validate_printable],
                        verbose_name="address",
                    ),
                ),
                (
                    "contact",
                    models.CharField(
                        blank=True,
                        max_length=80,
                        validators=[stations.printable.validate_printable],
                        verbose_name="contact person",
                    ),
                ),
                (
                    "phone",
                    models.CharField(
                        blank=True,
                        max_length=40,
                        validators=[stations.printable.validate_printable],
                        verbose_name="telephone",
                    ),
                ),
            ],
            options={
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="Station",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "name",
                    models.CharField(
                        max_length=120, validators=[stations.printable.validate_printable], verbose_name="station name"
                    ),
                ),
                (
                    "name_en",
                    models.CharField(
                        blank=True,
                        max_length=200,
                        validators=[stations.printable.validate_printable],
                        verbose_name="name in English",
                    ),
                ),
                (
                    "address",
                    models.CharField(
                        blank=True,
                        max_length=200,
                        validators=[stations.printable.validate_printable],
                        verbose_name="address",
                    ),
                ),
                (
                    "phone",
                    models.CharField(
                        blank=True,
                        max_length=40,
                        validators=[stations.printable.validate_printable],
                        verbose_name="telephone",
                    ),
                ),
                (
                    "time_zone",
                    models.CharField(
                        default="Asia/Shanghai",
                        max_length=64,
                        validators=[stations.models.station.validate_time_zone],
                        verbose_name="time zone",
                    ),
                ),
                (
                    "signatures",
                    models.PositiveSmallIntegerField(
                        choices=[(2, "Two: tested, approved"), (3, "Three: tested, reviewed, approved")],
                        default=2,
                        verbose_name="signatures on a report",
                    ),
                ),
                (
                    "type_interval_years",
                    models.PositiveSmallIntegerField(
                        default=3,
                        help_text="Used where the standard names no interval.",
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(10),
                        ],
                        verbose_name="years between type inspections",
                    ),
                ),
                ("is_demo", models.BooleanField(default=False, editable=False)),
            ],
        ),
        migrations.CreateModel(
            name="Authenticator",
            fields=[
                (
                    "user",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="authenticator",
                        serialize=False,
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                ("seed", models.CharField(max_length=64)),
                ("is_confirmed", models.BooleanField(default=False)),
                ("last_step", models.BigIntegerField(default=0)),
                ("recovery_digests", models.JSONField(default=list)),
            ],
        ),
        migrations.CreateModel(
            name="ApiToken",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=80, verbose_name="purpose")),
                ("digest", models.CharField(editable=False, max_length=64, unique=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("revoked_at", models.DateTimeField(editable=False, null=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="tokens", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Calibration",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.CharField(max_length=80, verbose_name="certificate number")),
                ("issuer", models.CharField(max_length=120, verbose_name="calibrated by")),
                ("calibrated_on", models.DateField(verbose_name="calibrated on")),
                ("valid_until", models.DateField(verbose_name="valid until")),
                ("uncertainty", models.CharField(blank=True, max_length=80, verbose_name="expanded uncertainty")),
                (
                    "uncertainty_unit",
                    models.CharField(blank=True, max_length=20, verbose_name="unit of the uncertainty"),
                ),
                ("coverage_factor", models.CharField(blank=True, max_length=80, verbose_name="coverage factor k")),
                ("file_digest", models.CharField(blank=True, max_length=64)),
                ("file_type", models.CharField(blank=True, max_length=40)),
                ("cancelled_reason", models.TextField(blank=True)),
                (
                    "instrument",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="calibrations",
                        to="stations.instrument",
                    ),
                ),
            ],
            options={
                "ordering": ["-calibrated_on", "-pk"],
            },
        ),
        migrations.AddField(
            model_name="user",
            name="manufacturer",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="people",
                to="stations.manufacturer",
            ),
        ),
        migrations.CreateModel(
            name="PasswordLink",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("expires_at", models.DateTimeField()),
                (
                    "issued_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="password_links",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="manufacturer",
            name="station",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="manufacturers", to="stations.station"
            ),
        ),
        migrations.CreateModel(
            name="Job",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("task", models.CharField(max_length=120)),
                ("arguments", models.JSONField(default=dict)),
                (
                    "state",
                    models.CharField(
                        choices=[("queued", "Waiting"), ("running", "Running"), ("done", "Done"), ("failed", "Failed")],
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("progress_pct", models.PositiveSmallIntegerField(default=0)),
                ("error", models.TextField(blank=True)),
                ("request_id", models.CharField(blank=True, max_length=64)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("due_at", models.DateTimeField()),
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
        ),
        migrations.AddField(
            model_name="instrument",
            name="station",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="instruments",
                to="stations.station",
            ),
        ),
        migrations.CreateModel(
            name="AuditChain",
            fields=[
                ("key", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("length", models.PositiveIntegerField(default=0)),
                ("head", models.CharField(blank=True, max_length=64)),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="stations.station"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="user",
            name="station",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="people", to="stations.station"
            ),
        ),
        migrations.CreateModel(
            name="AuditEntry",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("at", models.DateTimeField()),
                ("actor_name", models.CharField(blank=True, max_length=80)),
                ("action", models.CharField(max_length=40)),
                ("reason", models.TextField(blank=True)),
                ("payload", models.TextField()),
                ("digest", models.CharField(max_length=64)),
                (
                    "actor",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "chain",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="entries",
                        to="stations.auditchain",
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("chain", "position"), name="one_entry_in_a_place")],
            },
        ),
        migrations.CreateModel(
            name="MachineModel",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("standard", models.CharField(max_length=64, verbose_name="standard")),
                (
                    "designation",
                    models.CharField(
                        max_length=200,
                        validators=[stations.printable.validate_printable],
                        verbose_name="model designation",
                    ),
                ),
                (
                    "earlier_pass_on",
                    models.DateField(
                        blank=True,
                        help_text="Only for one that is not recorded here, such as one on paper or at another station.",
                        null=True,
                        verbose_name="passed an earlier type inspection on",
                    ),
                ),
                (
                    "discontinued",
                    models.BooleanField(default=False, verbose_name="no longer made, so no type inspection falls due"),
                ),
                (
                    "manufacturer",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="machine_models",
                        to="stations.manufacturer",
                    ),
                ),
            ],
            options={
                "ordering": ["designation"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("manufacturer", "standard", "designation"), name="one_model_of_a_name"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Notice",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("texts", models.JSONField()),
                ("path", models.TextField()),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("read_at", models.DateTimeField(null=True)),
                ("mailed_at", models.DateTimeField(null=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="notices", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
                "indexes": [
                    models.Index(condition=models.Q(("read_at", None)), fields=["user"], name="unread_notices")
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="manufacturer",
            constraint=models.UniqueConstraint(fields=("station", "name"), name="one_manufacturer_of_a_name"),
        ),
        migrations.AddIndex(
            model_name="job",
            index=models.Index(fields=["state", "due_at"], name="stations_jo_state_8399a5_idx"),
        ),
        migrations.AddConstraint(
            model_name="instrument",
            constraint=models.UniqueConstraint(fields=("station", "code"), name="one_instrument_of_a_code"),
        ),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("manufacturer", None),
                    models.Q(
                        ("is_admin", False), ("is_operator", False), ("is_supervisor", False), ("is_technician", False)
                    ),
                    _connector="OR",
                ),
                name="a_manufacturer_is_not_staff",
            ),
        ),
    ]
