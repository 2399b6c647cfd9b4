"""Asking for a standard and for one of its kinds of inspection."""

import json

from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from standards import kinds
from standards.editions import current_editions
from standards.refusals import local
from stations.models import User
from trials.models import Kind


class KindSelect(forms.Select):
    """Its script leaves only the chosen standard's kinds."""

    class Media:
        js = (forms.Script("kinds.js", type="module"),)


def standard_and_kind(user: User) -> dict[str, forms.Field]:
    packs = {key: edition.pack for key, edition in current_editions(user.station_id).items()}
    machines = [(key, local(pack.machine)) for key, pack in packs.items()]
    offered = {key: kinds.as_choices(kinds.labels_in([pack])) for key, pack in packs.items()}
    varies = any(pack.kinds for pack in packs.values())
    return {
        "standard": forms.ChoiceField(label=_("Kind of machine"), choices=[("", "—"), *machines]),
        "kind": forms.ChoiceField(
            label=capfirst(_("kind of inspection")),
            choices=kinds.as_choices(kinds.labels_in(packs.values())),
            initial=Kind.TYPE,
            widget=KindSelect({"data-offered": json.dumps(offered, ensure_ascii=False)}) if varies else None,
        ),
    }
