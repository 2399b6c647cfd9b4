"""The audit log's actions and keys, which are stored in English and never change, in the reader's language."""

from django.utils.translation import gettext_lazy, pgettext_lazy

from frontend import people_labels
from reports.models import Letterhead
from stations.models import Calibration, Instrument, MachineModel, Manufacturer
from trials.models import InspectionRequest

ACTIONS = {
    "created": pgettext_lazy("audit", "Inspection created"),
    "inspection created": pgettext_lazy("audit", "Inspection created"),
    "readings": pgettext_lazy("audit", "Readings entered"),
    "imported": pgettext_lazy("audit", "File imported"),
    "setup changed": pgettext_lazy("audit", "Details changed"),
    "edition changed": pgettext_lazy("audit", "Moved to another edition"),
    "submitted": pgettext_lazy("audit", "Submitted"),
    "reviewed": pgettext_lazy("audit", "Reviewed"),
    "approved": pgettext_lazy("audit", "Approved"),
    "returned": pgettext_lazy("audit", "Returned"),
    "voided": pgettext_lazy("audit", "Voided"),
    "amendment opened": pgettext_lazy("audit", "Amendment opened"),
    "lot recorded": pgettext_lazy("audit", "Lot recorded"),
    "machines drawn": pgettext_lazy("audit", "Machines drawn"),
    "machines sealed": pgettext_lazy("audit", "Machines sealed"),
    "spare swapped in": pgettext_lazy("audit", "Spare swapped in"),
    "instrument added": pgettext_lazy("audit", "Instrument added"),
    "instrument changed": pgettext_lazy("audit", "Instrument changed"),
    "instrument retired": pgettext_lazy("audit", "Instrument retired"),
    "instrument reinstated": pgettext_lazy("audit", "Instrument reinstated"),
    "calibration added": pgettext_lazy("audit", "Calibration certificate added"),
    "calibration cancelled": pgettext_lazy("audit", "Calibration certificate cancelled"),
    "manufacturer added": pgettext_lazy("audit", "Manufacturer added"),
    "manufacturer changed": pgettext_lazy("audit", "Manufacturer changed"),
    "manufacturer renamed": pgettext_lazy("audit", "Manufacturer renamed"),
    "machine model added": pgettext_lazy("audit", "Model added"),
    "machine model changed": pgettext_lazy("audit", "Model changed"),
    "inspection requested": pgettext_lazy("audit", "Inspection requested"),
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
    "attachment added": pgettext_lazy("audit", "Attachment added"),
    "attachment removed": pgettext_lazy("audit", "Attachment removed"),
    "jobs retried": pgettext_lazy("audit", "Failed jobs tried again"),
    "backup ordered": pgettext_lazy("audit", "Backup ordered"),
    "edition uploaded": pgettext_lazy("audit", "Edition uploaded"),
    "edition published": pgettext_lazy("audit", "Edition published"),
    "edition retired": pgettext_lazy("audit", "Edition retired"),
    "edition discarded": pgettext_lazy("audit", "Edition discarded"),
    **people_labels.ACTIONS,
}
KEYS = {
    **{
        field.name: field.verbose_name
        for model in (Letterhead, InspectionRequest, MachineModel, Manufacturer, Calibration, Instrument)
        for field in model._meta.fields
    },
    "range": gettext_lazy("Measuring range"),
    "accuracy": gettext_lazy("Accuracy"),
    "fingerprint": gettext_lazy("Fingerprint"),
    **people_labels.KEYS,
}
