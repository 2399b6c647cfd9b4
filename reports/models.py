import re
import secrets
import uuid
from typing import Any, NoReturn

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MaxLengthValidator
from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from reports import reach
from reports.reliance.models import InstrumentUse as InstrumentUse
from reports.restores.models import LostReport as LostReport
from reports.stamps.models import StampFault
from stations.access import Scoped
from stations.errors import Conflict
from stations.models import AuditEntry, Job
from stations.printable import validate_printable
from trials.models import Verdict
from trials.models.kinds import NAMED_KIND, OfAKind

CHINESE, ENGLISH = "zh-hans", "en"
# The audit action for a report whose successor was lost in a restore.
SUPERSEDED = "superseded"


def validate_pattern(pattern: str) -> None:
    rest = pattern.replace("{year}", "", 1).replace("{serial}", "", 1)
    if "{year}" not in pattern or "{serial}" not in pattern or re.search(r"[{}\r\n\t]", rest):
        raise ValidationError(_("Use {year} once and {serial} once, on one line, and no other braces."))


def validate_public_url(address: str) -> None:
    """ASCII only, since not every scanner reads anything else from a QR code."""
    if not re.fullmatch(r"https?://([A-Za-z0-9]([A-Za-z0-9.-]*[A-Za-z0-9])?|\[::1\])(:[0-9]{1,5})?/?", address):
        raise ValidationError(_("Give an address like https://tilth.example.org, in Latin letters and with no path."))


class Letterhead(Scoped):
    """What a station puts on its documents. The pictures are digests of stored files."""

    station = models.OneToOneField("stations.Station", models.PROTECT, primary_key=True, related_name="+")
    logo = models.CharField(_("logo"), max_length=64, blank=True)
    seal = models.CharField(pgettext_lazy("report", "seal"), max_length=64, blank=True)
    accreditation_mark = models.CharField(_("accreditation mark"), max_length=64, blank=True)
    accreditation_number = models.CharField(_("Accreditation number"), max_length=80, blank=True)
    number_pattern = models.CharField(
        _("pattern of report numbers"), max_length=40, default="NJ{year}-{serial}", validators=[validate_pattern]
    )
    public_url = models.CharField(_("public address"), max_length=120, blank=True, validators=[validate_public_url])
    # One notice a line. Empty stands for the usual ones.
    notices = models.TextField(_("notices in Chinese"), blank=True, validators=[MaxLengthValidator(2000)])
    notices_en = models.TextField(_("notices in English"), blank=True, validators=[MaxLengthValidator(4000)])
    prints_margins = models.BooleanField(_("add the annex of margins to reports"), default=False)
    seals_page_edges = models.BooleanField(_("also print the seal across the page edges"), default=False)
    form_control_number = models.CharField(
        _("form control number"), max_length=40, blank=True, default="", validators=[validate_printable]
    )

    def __str__(self) -> str:
        return f"letterhead of station {self.station_id}"

    @classmethod
    def of(cls, station_id: int) -> "Letterhead":
        return cls.objects.filter(station=station_id).first() or cls(station_id=station_id)

    @property
    def address(self) -> str:
        """Where the public reaches this installation."""
        return self.public_url.rstrip("/") or settings.PUBLIC_URL or settings.LOCAL_URL

    @property
    def is_local(self) -> bool:
        """Outsiders cannot reach the address."""
        return reach.is_private(self.address)

    @property
    def is_this_computer(self) -> bool:
        return reach.is_this_computer(self.address)


class KeyFault(models.TextChoices):
    PSS = "pss", _("The certificate is for an RSA-PSS key, which cannot be used. Ask for ordinary RSA or ECDSA.")
    TRIAL = "trial", _("A trial file could not be signed and verified with this key and its certificates.")
    REVOKED = "revoked", _("Its issuer has revoked the certificate.")


class Accreditation(Scoped):
    """What a station may issue: how long and for which editions its mark holds, and which certificates."""

    station = models.OneToOneField("stations.Station", models.PROTECT, primary_key=True, related_name="+")
    expires_on = models.DateField(_("last day of the accreditation"), null=True, blank=True)
    # Until a scope is set, the mark prints under every edition.
    has_scope = models.BooleanField(_("limit the mark to a scope"), default=False)
    # Ids of published editions, which are never deleted.
    editions = models.JSONField(_("editions in the scope"), default=list)
    left_out = models.JSONField(_("editions left out of the scope"), default=list)
    type_certificates = models.BooleanField(_("issue a certificate for a passed type inspection"), default=True)
    factory_certificates = models.BooleanField(_("issue a certificate for a passed factory inspection"), default=True)

    def __str__(self) -> str:
        return f"accreditation of station {self.station_id}"

    @classmethod
    def of(cls, station_id: int) -> "Accreditation":
        return cls.objects.filter(station=station_id).first() or cls(station_id=station_id)


class SigningKey(Scoped):
    """A certificate that a station signs with, or once did. Its private key is never in the database."""

    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="+")
    fingerprint = models.CharField(max_length=64)
    subject = models.TextField()
    issuer = models.TextField()
    self_issued = models.BooleanField()
    expires_at = models.DateTimeField()
    created_at = models.DateTimeField()
    retired_at = models.DateTimeField(null=True)
    # Whether it has been given a trial file to sign. Release 1 took keys without one.
    is_tried = models.BooleanField(default=False)
    fault = models.CharField(max_length=10, choices=KeyFault, blank=True, default="")

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(fields=["station"], condition=models.Q(retired_at=None), name="one_key_in_use")
        ]

    def __str__(self) -> str:
        return self.subject


class Issued(Scoped):
    class Meta:
        abstract = True

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise Conflict(_("What has been issued cannot be deleted. Withdraw it instead."))


class ReportStatus(models.TextChoices):
    VALID = "valid", pgettext_lazy("report", "Valid")
    SUPERSEDED = "superseded", pgettext_lazy("report", "Superseded")
    WITHDRAWN = "withdrawn", pgettext_lazy("report", "Withdrawn")


class DocumentKind(models.TextChoices):
    REPORT = "report", _("Inspection report")
    CERTIFICATE = "certificate", pgettext_lazy("report", "Certificate")


def new_token() -> str:
    return secrets.token_hex(16)


class Report(OfAKind, Issued):
    """One approval's numbered outcome. Only its status ever changes."""

    manufacturer_path = "manufacturer"
    present_manufacturer_path = "inspection__manufacturer"
    withheld_by = ("inspection__held_at",)

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="+", db_index=False)
    inspection = models.ForeignKey("trials.Inspection", models.PROTECT, related_name="reports")
    # Whose it was when issued: naming a company in an amendment must not hand it the old report.
    manufacturer = models.ForeignKey("stations.Manufacturer", models.PROTECT, null=True, related_name="reports")
    replaces = models.OneToOneField("self", models.PROTECT, null=True, related_name="replaced_by")
    year = models.PositiveSmallIntegerField()
    serial = models.PositiveIntegerField()
    number = models.CharField(max_length=60)
    # The unguessable part of the address in the QR code.
    token = models.CharField(max_length=32, unique=True, default=new_token)
    issued_at = models.DateTimeField()
    # In the station's time zone.
    issued_on = models.DateField()
    # As issued, for lists and search: the inspection's own change during an amendment.
    verdict = models.CharField(max_length=10, choices=Verdict)
    model = models.CharField(max_length=200)
    maker = models.CharField(max_length=200, blank=True)
    serials = models.TextField(blank=True)
    # The number, and the three above, as `spelling.searchable` gives them.
    search_number = models.TextField(default="")
    search_text = models.TextField(default="")

    status = models.CharField(max_length=10, choices=ReportStatus, default=ReportStatus.VALID)
    # The day on which it was superseded or withdrawn.
    ended_on = models.DateField(null=True)
    withdrawal_reason = models.TextField(blank=True)

    class Meta:
        ordering = ["-issued_at", "-serial"]
        indexes = [
            models.Index(fields=["station", "issued_at"]),
            models.Index(fields=["station", "kind"], condition=NAMED_KIND, name="reports_of_named_kinds"),
            # The search for inspections reads this alone, and none of the table.
            models.Index(fields=["station", "search_number", "inspection"], name="report_numbers_searched"),
        ]
        constraints = [
            models.UniqueConstraint(fields=["station", "year", "serial"], name="one_report_of_a_serial"),
            models.UniqueConstraint(fields=["station", "number"], name="one_report_of_a_number"),
            models.UniqueConstraint(fields=["inspection"], condition=models.Q(status="valid"), name="one_valid_report"),
        ]

    def __str__(self) -> str:
        return self.number

    @property
    def is_valid(self) -> bool:
        return self.status == ReportStatus.VALID

    @property
    def successor(self) -> "Report | None":
        return getattr(self, "replaced_by", None)

    @property
    def successor_number(self) -> str | None:
        """The successor itself may have been lost in a restore."""
        if self.status != ReportStatus.SUPERSEDED and not self.successor:
            return None
        entries = AuditEntry.objects.filter(chain=f"inspection:{self.inspection_id}", action=SUPERSEDED)
        lost = (entry.data["successor"] for entry in entries if entry.data["report"] == str(self.pk))
        return next(lost, self.successor.number if self.successor else None)

    @property
    def has_certificate(self) -> bool:
        """It was ordered at approval or not at all, so no later setting adds or removes one."""
        return any(document.kind == DocumentKind.CERTIFICATE for document in self.documents.all())

    @property
    def document_kinds(self) -> list[DocumentKind]:
        return list(DocumentKind) if self.has_certificate else [DocumentKind.REPORT]


class StoredSnapshot(models.Model):
    """All that a report prints, apart from the report so that lists stay light."""

    report = models.OneToOneField(Report, models.PROTECT, primary_key=True, related_name="stored_snapshot")
    # Text and not a JSON column: the audit trail holds the hash of these very characters.
    payload = models.TextField()

    def __str__(self) -> str:
        return f"snapshot of {self.report_id}"


class Document(Issued):
    """One PDF of a report. It is rendered once; until then it has no digest."""

    station_path = "report__station"
    manufacturer_path = "report__manufacturer"
    present_manufacturer_path = "report__inspection__manufacturer"
    withheld_by = ("report__inspection__held_at",)

    report = models.ForeignKey(Report, models.PROTECT, related_name="documents", db_index=False)
    kind = models.CharField(max_length=12, choices=DocumentKind)
    language = models.CharField(max_length=8, choices=[(CHINESE, "中文"), (ENGLISH, "English")])
    digest = models.CharField(max_length=64, blank=True)
    key = models.ForeignKey(SigningKey, models.PROTECT, null=True, related_name="+", db_index=False)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    # With no time-stamp authority, both stay empty.
    stamped_at = models.DateTimeField(null=True)
    stamp_fault = models.CharField(max_length=20, choices=StampFault, blank=True, default="")
    # It is stamped, but not every certificate's revocation data could be embedded.
    lacks_validation_data = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["report", "kind", "language"], name="one_document_of_a_kind")]

    def __str__(self) -> str:
        return f"{self.report} {self.kind} ({self.language})"

    @property
    def has_failed(self) -> bool:
        return not self.digest and self.job is not None and self.job.state == Job.State.FAILED


class VisitCount(models.Model):
    """Requests to the public pages from one address in one minute. In the database, so all processes share it."""

    minute = models.BigIntegerField()
    visitor = models.CharField(max_length=64)
    count = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["minute", "visitor"], name="one_count_a_minute")]

    def __str__(self) -> str:
        return f"{self.visitor}: {self.count}"
