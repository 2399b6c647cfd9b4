"""What has been taken from a manufacturer's view: inspections held back, and papers struck out."""

from collections import Counter

from django.utils.translation import gettext_noop

from reports import holding
from reports.restores.newer import Since
from trials import holds
from trials.entry import papers
from trials.models import Inspection, Paper


def held_inspections(since: Since) -> None:
    """A release is never carried over: it gives access, and it may have been meant for a report that is lost."""
    for newer in since.rows(Inspection):
        actions = since.newer.counts.get(newer.chain_key, Counter())
        if not (holds.HELD in actions or holds.RELEASED in actions):
            continue
        inspection = Inspection.objects.filter(station=since.station, pk=newer.pk).first()
        if inspection is None and newer.held_at:
            message = gettext_noop("The hold on %(inspection)s. If it is entered again, hold it back again.")
            since.lost(message, inspection=newer)
        if inspection is None or not since.prevails([holds.HELD, holds.RELEASED], chain=newer.chain_key):
            continue
        if newer.held_at and not inspection.held_at:
            original = since.last([holds.HELD], chain=newer.chain_key)
            holding.hold_with_followers(inspection, None, since.reason(original))
            since.carried(gettext_noop("%(inspection)s stays held back from its manufacturer."), inspection=inspection)
        elif inspection.held_at and not newer.held_at:
            since.lost(gettext_noop("The release of %(inspection)s, which is held back again."), inspection=inspection)


def struck_papers(since: Since) -> None:
    ours = Paper.objects.filter(inspection__station=since.station).in_bulk()
    inspections = {inspection.pk: inspection for inspection in since.rows(Inspection)}
    for newer in since.newer.rows(Paper):
        if (inspection := inspections.get(newer.inspection_id)) is None:
            continue
        parts = {"name": newer.name, "inspection": inspection}
        if (paper := ours.get(newer.pk)) is None and not newer.struck_at:
            since.lost(gettext_noop("The paper %(name)s of %(inspection)s."), **parts)
        elif paper and newer.struck_at and not paper.struck_at:
            _strike(since, paper)
            since.carried(gettext_noop("The paper %(name)s of %(inspection)s stays struck out."), **parts)


def _strike(since: Since, paper: Paper) -> None:
    inspection = paper.inspection
    original = since.last([papers.STRUCK], lambda data: data["paper"]["id"] == str(paper.pk), inspection.chain_key)
    papers.mark_struck(inspection, paper, None, since.reason(original))
