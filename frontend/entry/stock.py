"""What a device keeps in stock: the person's open inspections, and all that it takes to start another offline."""

import hashlib
from collections.abc import Collection
from typing import Any
from uuid import UUID

from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from frontend.entry import assets, layout, station_findings
from standards.editions import current_editions
from standards.models import Edition
from standards.refusals import local
from stations import companies, likeness
from stations.models import MachineModel, Manufacturer, User
from trials.assignment import standing
from trials.entry import facts, history, holdings
from trials.models import Inspection, State

MAX_NAMES = 2000
# The newest inspections, from which a model's declared facts are offered again.
MAX_DECLARED = 200

Json = dict[str, Any]


def listing(user: User, held: Collection[UUID]) -> Json:
    """Enough to tell what has changed. `held` are the inspections that the device has already."""
    wanted = holdings.open_for(user)
    given = set(Inspection.objects.filter(standing.held_by(user), state=State.DRAFT).values_list("pk", flat=True))
    others = Inspection.objects.visible_to(user).filter(pk__in=set(held) - {draft.pk for draft in wanted})
    editions = current_editions(user.station_id)
    # Every layout carries the station's people and instruments.
    station = _tag(
        layout.of_station(user), station_findings.register(next(iter(editions.values())).pack, user.station_id)
    )
    return {
        "inspections": [
            {
                "id": inspection.pk,
                "tag": _tag(history.mark(user.station, inspection.changed_at), station),
                "isWanted": inspection in wanted,
                "isFinished": inspection.state in (State.APPROVED, State.VOID),
                "layout": reverse("entry-layout", args=[inspection.pk]),
            }
            for inspection in [*wanted, *others]
        ],
        # The soonest due first.
        "assigned": {str(draft.pk): _job(draft) for draft in wanted if draft.pk in given},
        "registers": {"url": reverse("device-registers"), "tag": _tag(registers(user))},
        "standards": [
            {"url": reverse("device-standard", args=[key]), "tag": _tag(edition.digest, station)}
            for key, edition in editions.items()
        ],
    }


def registers(user: User) -> Json:
    """A model is its manufacturer, standard and designation, with what was last declared of it if that is recent."""
    models = MachineModel.objects.visible_to(user).filter(discontinued=False).order_by("-pk")
    newest = Inspection.objects.visible_to(user).only("machine_model", "setup_json")[:MAX_DECLARED]
    named = companies.Directory(user.station_id).by_name
    declared = {one.machine_model_id: one for one in reversed(newest) if len(one.setup["product"]) > 1}
    return {
        "manufacturers": list(Manufacturer.objects.visible_to(user).values_list("name", flat=True)[:MAX_NAMES]),
        "formerNames": {name: one.name for name, one in named.items() if name != one.name},
        "nameRules": likeness.vocabulary(),
        "models": [
            [*names, facts.of_product(declared[pk]) if pk in declared else {}]
            for pk, *names in models.values_list("pk", "manufacturer__name", "standard", "designation")[:MAX_NAMES]
        ],
    }


def standard(user: User, edition: Edition) -> Json:
    return {
        "key": edition.key,
        "edition": edition.digest,
        "machine": local(edition.pack.machine),
        "citation": edition.pack.citation(get_language()),
        "layouts": {kind: layout.blank(edition, kind, user) for kind in edition.pack.offered_kinds},
    }


def _job(draft: Inspection) -> str:
    if draft.due_on and not draft.amendment_reason:
        return _("Assigned to you, due on %(day)s") % {"day": draft.due_on}
    return _("Assigned to you")


def _tag(*sources: object) -> str:
    return hashlib.sha256(repr((sources, assets.version(), get_language())).encode()).hexdigest()[:16]
