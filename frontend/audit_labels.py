"""The audit log's actions and keys, which are stored in English and never change, in the reader's language."""

from collections.abc import Mapping
from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext, gettext_lazy, pgettext, pgettext_lazy

from reports.models import Accreditation, Letterhead
from reports.restores.models import Step
from standards.editions import known_editions
from standards.refusals import local
from stations.models import AuditEntry, Calibration, Instrument, MachineModel, Manufacturer, Station
from stations.models.people import ROLE_LABELS
from trials.entry.setup import CATEGORIES
from trials.models import Authorisation, Duty, InspectionRequest
from trials.models.kinds import kind_display

ACTIONS = {
    "created": pgettext_lazy("audit", "Inspection created"),
    "inspection created": pgettext_lazy("audit", "Inspection created"),
    "opened": pgettext_lazy("audit", "Inspection opened from a request"),
    "assigned": pgettext_lazy("audit", "Assigned"),
    "readings": pgettext_lazy("audit", "Readings entered"),
    "rearranged": pgettext_lazy("audit", "Readings rearranged"),
    "imported": pgettext_lazy("audit", "File imported"),
    "import layout remembered": pgettext_lazy("audit", "File layout remembered"),
    "import layout forgotten": pgettext_lazy("audit", "File layout forgotten"),
    "list imported": pgettext_lazy("audit", "List imported"),
    "setup changed": pgettext_lazy("audit", "Details changed"),
    "edition changed": pgettext_lazy("audit", "Moved to another edition"),
    "submitted": pgettext_lazy("audit", "Submitted"),
    "reviewed": pgettext_lazy("audit", "Reviewed"),
    "approved": pgettext_lazy("audit", "Approved"),
    "returned": pgettext_lazy("audit", "Returned"),
    "voided": pgettext_lazy("audit", "Voided"),
    "amendment opened": pgettext_lazy("audit", "Amendment opened"),
    "amendment dropped": pgettext_lazy("audit", "Amendment dropped"),
    "lot recorded": pgettext_lazy("audit", "Lot recorded"),
    "machines drawn": pgettext_lazy("audit", "Machines drawn"),
    "machines sealed": pgettext_lazy("audit", "Machines sealed"),
    "samples returned": pgettext_lazy("audit", "Samples returned"),
    "spare swapped in": pgettext_lazy("audit", "Spare swapped in"),
    "instrument added": pgettext_lazy("audit", "Instrument added"),
    "instrument changed": pgettext_lazy("audit", "Instrument changed"),
    "instruments judged again": pgettext_lazy("audit", "Instruments checked again after the register changed"),
    "instrument retired": pgettext_lazy("audit", "Instrument retired"),
    "instrument reinstated": pgettext_lazy("audit", "Instrument reinstated"),
    "calibration added": pgettext_lazy("audit", "Calibration certificate added"),
    "calibration cancelled": pgettext_lazy("audit", "Calibration certificate cancelled"),
    "manufacturer added": pgettext_lazy("audit", "Manufacturer added"),
    "manufacturer changed": pgettext_lazy("audit", "Manufacturer changed"),
    "manufacturer merged": pgettext_lazy("audit", "Manufacturer merged into another"),
    "manufacturers merged": pgettext_lazy("audit", "Manufacturers merged"),
    "machine models merged": pgettext_lazy("audit", "Models merged"),
    "manufacturer renamed": pgettext_lazy("audit", "Manufacturer renamed"),
    "history changed": pgettext_lazy("audit", "The machine's earlier failures changed"),
    "machine model added": pgettext_lazy("audit", "Model added"),
    "machine model changed": pgettext_lazy("audit", "Model changed"),
    "inspection requested": pgettext_lazy("audit", "Inspection requested"),
    "request logged": pgettext_lazy("audit", "Request taken down"),
    "request corrected": pgettext_lazy("audit", "Request corrected"),
    "request withdrawn": pgettext_lazy("audit", "Request withdrawn"),
    "request accepted": pgettext_lazy("audit", "Request accepted"),
    "request declined": pgettext_lazy("audit", "Request declined"),
    "request linked": pgettext_lazy("audit", "Request linked to an inspection"),
    "objection raised": pgettext_lazy("audit", "Objection raised"),
    "objection upheld": pgettext_lazy("audit", "Objection upheld"),
    "objection not upheld": pgettext_lazy("audit", "Objection not upheld"),
    "report issued": pgettext_lazy("audit", "Report issued"),
    "document stored": pgettext_lazy("audit", "Document stored"),
    "withdrawn": pgettext_lazy("audit", "Report withdrawn"),
    "signing key changed": pgettext_lazy("audit", "Signing certificate replaced"),
    "letterhead changed": pgettext_lazy("audit", "Report settings changed"),
    "accreditation changed": pgettext_lazy("audit", "Accreditation or certificates changed"),
    "authorisation granted": pgettext_lazy("audit", "Authorisation granted"),
    "authorisation revoked": pgettext_lazy("audit", "Authorisation revoked"),
    "authorisation struck out": pgettext_lazy("audit", "Authorisation struck out as a mistake"),
    "authorisations changed": pgettext_lazy("audit", "Authorisations to test changed"),
    "report number moved": pgettext_lazy("audit", "Next report number moved up"),
    "time-stamp authority changed": pgettext_lazy("audit", "Time-stamp authority changed"),
    "held back": pgettext_lazy("audit", "Held back from the manufacturer"),
    "released": pgettext_lazy("audit", "Released to the manufacturer"),
    "paper added": pgettext_lazy("audit", "Paper filed"),
    "paper struck": pgettext_lazy("audit", "Paper struck out"),
    "attachment added": pgettext_lazy("audit", "Attachment added"),
    "attachment captioned": pgettext_lazy("audit", "Caption changed"),
    "attachment removed": pgettext_lazy("audit", "Attachment removed"),
    "jobs retried": pgettext_lazy("audit", "Failed jobs tried again"),
    "files given up": pgettext_lazy("audit", "Lost files given up"),
    "backup restored": pgettext_lazy("audit", "Backup restored"),
    "restore checked": pgettext_lazy("audit", "Checked after a restore"),
    "issued before the check": pgettext_lazy("audit", "Report issued before the restore was checked"),
    "numbers given twice": pgettext_lazy("audit", "Numbers found to have been given twice"),
    "inspection number moved": pgettext_lazy("audit", "Next inspection number moved up"),
    "superseded": pgettext_lazy("audit", "Report superseded"),
    "links ended": pgettext_lazy("audit", "Password links ended"),
    "backup ordered": pgettext_lazy("audit", "Backup ordered"),
    "edition uploaded": pgettext_lazy("audit", "Edition uploaded"),
    "edition draft begun": pgettext_lazy("audit", "Working draft of an edition begun"),
    "edition draft continued": pgettext_lazy("audit", "Working draft of an edition continued"),
    "edition draft thrown away": pgettext_lazy("audit", "Working draft of an edition thrown away"),
    "edition made": pgettext_lazy("audit", "Edition made in the editor"),
    "edition published": pgettext_lazy("audit", "Edition published"),
    "edition carried over": pgettext_lazy("audit", "Changes carried over to a new built-in edition"),
    "edition kept": pgettext_lazy("audit", "Own edition kept despite a new built-in edition"),
    "edition retired": pgettext_lazy("audit", "Edition retired"),
    "edition discarded": pgettext_lazy("audit", "Edition discarded"),
    "edition checked": pgettext_lazy("audit", "Edition checked against the paper copy"),
    "edition example added": pgettext_lazy("audit", "Worked example added"),
    "edition example withdrawn": pgettext_lazy("audit", "Worked example withdrawn"),
    "edition example accepted": pgettext_lazy("audit", "Difference in a worked example accepted"),
    "edition examples differ": pgettext_lazy("audit", "Worked examples differ"),
    "edition verified": pgettext_lazy("audit", "Method verification confirmed"),
    "edition found current": pgettext_lazy("audit", "Standard found still current"),
    "edition found replaced": pgettext_lazy("audit", "Standard found replaced"),
    "edition found withdrawn": pgettext_lazy("audit", "Standard found withdrawn"),
    "commission number moved": pgettext_lazy("audit", "Commission numbers skipped"),
    "station created": pgettext_lazy("audit", "Station created"),
    "station added": pgettext_lazy("audit", "Another station added"),
    "station settings changed": pgettext_lazy("audit", "Station settings changed"),
    "first steps put away": pgettext_lazy("audit", "First-run checklist put away"),
    "first steps brought back": pgettext_lazy("audit", "First-run checklist brought back"),
    "account created": pgettext_lazy("audit", "Account created"),
    "account changed": pgettext_lazy("audit", "Account changed"),
    "account deactivated": pgettext_lazy("audit", "Account deactivated"),
    "account reactivated": pgettext_lazy("audit", "Account reactivated"),
    "account unlocked": pgettext_lazy("audit", "Account unlocked"),
    "account recovered at the console": pgettext_lazy("audit", "Account recovered at the server's console"),
    "invitation issued": pgettext_lazy("audit", "Invitation link made"),
    "invitation accepted": pgettext_lazy("audit", "Invitation accepted"),
    "password reset issued": pgettext_lazy("audit", "Password reset link made"),
    "password reset requested": pgettext_lazy("audit", "Password reset link asked for by mail"),
    "password reset": pgettext_lazy("audit", "Password reset through a link"),
    "password changed": pgettext_lazy("audit", "Password changed"),
    "token issued": pgettext_lazy("audit", "API token made"),
    "token revoked": pgettext_lazy("audit", "API token revoked"),
    "two-step sign-in turned on": pgettext_lazy("audit", "Two-step sign-in turned on"),
    "two-step sign-in turned off": pgettext_lazy("audit", "Two-step sign-in turned off"),
    "signature picture set": pgettext_lazy("audit", "Signature picture set"),
    "signature picture removed": pgettext_lazy("audit", "Signature picture removed"),
    "recovery code used": pgettext_lazy("audit", "Recovery code used"),
}
KEYS = {
    **{field.name: field.verbose_name for model in (Accreditation, Authorisation) for field in model._meta.fields},
    "standards": gettext_lazy("Standards"),
    **{
        field.name: field.verbose_name
        for model in (Station, Letterhead, InspectionRequest, MachineModel, Manufacturer, Calibration, Instrument)
        for field in model._meta.fields
    },
    "category": gettext_lazy("Category"),
    "range": gettext_lazy("Measuring range"),
    "accuracy": gettext_lazy("Accuracy"),
    "next_number": gettext_lazy("Next report number"),
    "next_inspection": gettext_lazy("Next inspection number"),
    "step": pgettext_lazy("checklist", "Step"),
    "stamp_host": gettext_lazy("Time-stamp authority"),
    "fetches_locally": gettext_lazy("also fetch revocation lists from the local network"),
    "fingerprint": gettext_lazy("Fingerprint"),
    "name": pgettext_lazy("audit", "name"),
    "full_name": gettext_lazy("full name"),
    "email": gettext_lazy("email"),
    "roles": gettext_lazy("Roles"),
    "manufacturer": gettext_lazy("Manufacturer"),
    "wants_mail": gettext_lazy("send me notices by mail"),
    "token": gettext_lazy("purpose"),
    "link_issuer": gettext_lazy("link made by"),
}


def headed(entry: AuditEntry) -> dict[str, Any]:
    data = entry.data
    file = data.get("attachment") or data.get("paper", {})
    subject = data.get("subject") or data.get("number") or file.get("name", "")
    return {"entry": entry, "action": ACTIONS.get(entry.action, entry.action), "subject": subject}


def described(entry: AuditEntry, machines: Mapping[str, str] | None = None) -> dict[str, Any]:
    """An entry of the station's own chain, for audit/_entries.html. `machines` names the standards by their keys."""
    if machines is None and "standards" in entry.data.get("changes", {}):
        machines = {key: local(one.pack.machine) for key, one in known_editions(entry.chain.station_id).items()}
    machines = machines or {}
    lines = [
        {"label": capfirst(KEYS.get(key, key)), "old": _value(key, old, machines), "new": _value(key, new, machines)}
        for key, (old, new) in entry.data.get("changes", {}).items()
    ]
    shown = {**headed(entry), "lines": lines}
    if entry.action.startswith("edition "):
        standard, _space, digest = shown["subject"].partition(" ")
        shown["subject"] = f"{machines.get(standard, standard)} {digest}"
    return shown


def lost_actions(counts: Mapping[str, int]) -> str:
    listed = " · ".join(f"{ACTIONS.get(action, action)} × {count}" for action, count in sorted(counts.items()))
    return gettext("Other changes, to be made again unless carried over: %(changes)s") % {"changes": listed}


def _value(key: str, value: Any, machines: Mapping[str, str]) -> Any:
    if key == "standard":
        return machines.get(value, value)
    if key in ("standards", "editions", "left_out") and value:
        named = (one.partition(" ") for one in value.split(", "))
        return " · ".join(f"{machines.get(standard, standard)}{space}{digest}" for standard, space, digest in named)
    if key == "duty" and value:
        return Duty(value).label
    if key == "step" and value:
        return Step(value).label if value in Step.values else gettext("Nothing happened after this backup")
    if key == "category" and value:
        return local(CATEGORIES[value])
    if key == "kind" and value:
        return kind_display(value)
    if isinstance(value, bool):
        return pgettext("setting", "On") if value else pgettext("setting", "Off")
    if key == "roles" and value:
        return " · ".join(str(ROLE_LABELS[role]) for role in value.split(", "))
    return value
