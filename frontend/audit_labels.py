"""The audit log's actions and keys, which are stored in English and never change, in the reader's language."""

from django.utils.translation import pgettext_lazy

ACTIONS = {
    "created": pgettext_lazy("audit", "Inspection created"),
    "inspection created": pgettext_lazy("audit", "Inspection created"),
    "readings": pgettext_lazy("audit", "Readings entered"),
    "setup changed": pgettext_lazy("audit", "Details changed"),
    "edition changed": pgettext_lazy("audit", "Moved to another edition"),
    "submitted": pgettext_lazy("audit", "Submitted"),
    "reviewed": pgettext_lazy("audit", "Reviewed"),
    "approved": pgettext_lazy("audit", "Approved"),
    "returned": pgettext_lazy("audit", "Returned"),
    "voided": pgettext_lazy("audit", "Voided"),
    "amendment opened": pgettext_lazy("audit", "Amendment opened"),
}
