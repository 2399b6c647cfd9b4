"""Everything that a report prints, copied at approval so that nothing done later can alter it."""

import json
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from django.utils.translation import get_language, override
from django.utils.translation import gettext as _

from reports import accreditation
from reports.models import CHINESE, ENGLISH, Letterhead, Report
from standards.engine.calculating.record import Record
from standards.engine.pack.kinds import TYPE, KindRules
from standards.engine.pack.schema import Pack
from standards.models import Edition
from standards.refusals import local
from stations.models import AuditChain, Station
from trials.analysis import margins
from trials.entry import attachments, cells, records
from trials.judging import gravity
from trials.models import Attachment, Inspection
from trials.samples import draw_history
from trials.signing import signatures

Data = dict[str, Any]


@dataclass
class Snapshot:
    """Plain JSON throughout. Old snapshots are read for ever, so a new field needs a default."""

    inspection: str
    # Its id, its digest, and whether it is the station's own. An edition never changes, so its words are not copied.
    edition: Data
    letterhead: Data
    manufacturer: Data
    record: Data
    result: Data
    # By "tested", "reviewed" and "approved": the names and the picture as at signing, and a date.
    signatures: Data
    accepted_deviations: list[Data]
    audit_head: str
    demo: bool
    # These three are empty in a preview.
    number: str = ""
    issued_on: str = ""
    verify_url: str = ""
    photos: list[Data] = field(default_factory=list)
    sampling: Data | None = None
    margins: Data | None = None
    repeats: Data | None = None
    amends: Data | None = None
    # The code and subject of each. Release 1 marked none, and a new copy of its report must not either.
    grave_deviations: list[list[str]] = field(default_factory=list)

    @classmethod
    def of(cls, report: Report) -> "Snapshot":
        return cls(**json.loads(report.stored_snapshot.payload))

    def as_json(self) -> str:
        return _dumps({name: getattr(self, name) for name in self.__dataclass_fields__})

    @cached_property
    def pack(self) -> Pack:
        return Edition.objects.get(pk=self.edition["id"], digest=self.edition["digest"]).pack

    @cached_property
    def parsed(self) -> Record:
        return records.parsed(self.pack, self.record)

    @property
    def details(self) -> Data:
        """Those that were stated, and those that the result took for granted."""
        return self.result.get("assumed", {}) | self.record.get("details", {})

    @property
    def model(self) -> str:
        return self.record["product"]["model"]

    @property
    def kind(self) -> KindRules:
        return self.pack.kind(self.record["kind"])

    @property
    def is_type(self) -> bool:
        return self.record["kind"] == TYPE

    @property
    def speaks_of_one_machine(self) -> bool:
        """Reports of the usual kinds always spoke of machines, and a new copy of an old one must too."""
        return self.kind.is_named and self.result["sample_count"] == 1

    @property
    def product_name(self) -> str:
        english = get_language() == ENGLISH and self.details.get("product_name_en")
        return english or self.details.get("product_name") or local(self.pack.machine)

    @property
    def station_name(self) -> str:
        return (get_language() == ENGLISH and self.letterhead["name_en"]) or self.letterhead["name"]

    @property
    def serials(self) -> list[str]:
        return [sample.get("serial", "") for sample in self.record["samples"]]

    @property
    def basis(self) -> str:
        """A station's own edition must never pass for the standard as published."""
        citation = self.pack.citation(get_language())
        if not self.edition["own"]:
            return citation
        return _("%(standard)s, in this station's own edition %(digest)s") % {
            "standard": citation,
            "digest": self.edition["digest"][:8],
        }


def freeze(inspection: Inspection, result: Data) -> Snapshot:
    """The inspection as it stands, without what only an issued report has."""
    station, maker, edition = inspection.station, inspection.manufacturer, inspection.edition
    letterhead = Letterhead.of(station.pk)
    return Snapshot(
        inspection=inspection.number,
        edition={"id": edition.pk, "digest": edition.digest, "own": edition.is_own},
        letterhead=_copy(station, "name", "name_en", "address", "address_en", "phone")
        | _copy(letterhead, "logo", "seal", "accreditation_mark", "accreditation_number", "notices", "notices_en")
        | _copy(letterhead, "seals_page_edges")
        | accreditation.withheld(inspection),
        manufacturer=_copy(maker, "name", "address", "name_en", "address_en") if maker else {},
        record=json.loads(_dumps(records.assemble(inspection).record)),
        result=result,
        signatures={step: _signature(station, signed) for step, signed in signatures.standing(inspection).items()},
        accepted_deviations=inspection.accepted_deviations,
        grave_deviations=gravity.keys(result["deviations"]),
        audit_head=AuditChain.objects.get(key=inspection.chain_key).head,
        demo=station.is_demo,
        photos=[_photo(inspection.pack, file) for file in attachments.current(inspection) if file.is_photo],
        sampling=draw_history.facts(inspection),
        margins=margins.of(inspection) if letterhead.prints_margins else None,
        repeats=_repeated(inspection.repeats) if inspection.repeats else None,
    )


def _dumps(data: Data) -> str:
    """Readings become decimal strings, digit for digit."""
    return json.dumps(data, default=cells.as_text, ensure_ascii=False, separators=(",", ":"))


def _copy(source: object, *names: str) -> Data:
    return {name: getattr(source, name) for name in names}


def _signature(station: Station, signed: signatures.Signature) -> Data:
    return _copy(signed, "name", "name_en", "picture") | {"on": station.date_of(signed.at).isoformat()}


def _photo(pack: Pack, attachment: Attachment) -> Data:
    subject = {}
    for language in (CHINESE, ENGLISH):
        with override(language):
            subject[language] = attachments.subject_label(pack, attachment)
    return {"digest": attachment.digest, "caption": attachment.caption, "subject": subject}


def _repeated(earlier: Inspection) -> Data:
    report = earlier.reports.first()
    return {"inspection": earlier.number, "report": report.number if report else ""}
