"""Merging two companies."""

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from frontend.forms.base import ReasonField
from stations import companies, spelling
from stations.models import Manufacturer, User


class MergeTargetForm(forms.Form):
    def __init__(self, data: QueryDict | None, admin: User, source: Manufacturer) -> None:
        super().__init__(data)
        others = Manufacturer.objects.visible_to(admin).exclude(pk=source.pk)
        alike = [one for one in others if spelling.key(one.name) == spelling.key(source.name)]
        alike += companies.Directory(admin.station_id).near(source.name)
        groups = ((_("Similar names"), alike), (_("Manufacturers"), [one for one in others if one not in alike]))
        self.fields["into"] = forms.TypedChoiceField(
            label=_("The company that remains"),
            choices=[("", "—"), *((title, [(one.pk, one.name) for one in rows]) for title, rows in groups if rows)],
            coerce=int,
        )


class MergeForm(forms.Form):
    reason = ReasonField(required=False, help_text=_("It goes into the audit trail."))
