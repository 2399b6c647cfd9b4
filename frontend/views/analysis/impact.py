"""What an edition would change in past inspections."""

from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from frontend import report_standing
from frontend.access import UserRequest, allow
from frontend.downloads import export_table
from frontend.templatetags.tilth import pick
from frontend.views.common import page_of
from frontend.views.standards.catalogue import edition_page, visible_edition
from standards.engine.text import Text
from stations.access import STAFF
from stations.models import User
from stations.operation import jobs
from trials.analysis import impact
from trials.models import ImpactFinding, ImpactRun

REFRESH_S = 2


@allow(*STAFF)
def latest_run(request: UserRequest, pk: int) -> HttpResponse:
    edition = visible_edition(request, pk)
    if request.method == "POST":
        impact.start(request.user, pk)
        return redirect("edition-impact", pk)
    run = ImpactRun.objects.visible_to(request.user).filter(edition=edition).select_related("job").first()
    if run is None:
        return edition_page(request, "analysis/impact.html", edition)
    if "format" in request.GET:
        return _export(request.user, run, request.GET["format"])
    counts, going_on = impact.counts(run), run.state in jobs.OPEN
    page = page_of(request, impact.changed(run))
    endings = report_standing.endings(request.user, [finding.inspection_id for finding in page])
    response = edition_page(
        request,
        "analysis/impact.html",
        edition,
        run=run,
        going_on=going_on,
        judged=sum(counts.values()),
        counts=[(effect.label, counts[effect]) for effect in ImpactFinding.Effect if effect != effect.NONE],
        page=page,
        findings=[(finding, endings.get(finding.inspection_id)) for finding in page],
    )
    if going_on:
        response["Refresh"] = str(REFRESH_S)
    return response


def _export(user: User, run: ImpactRun, format: str) -> HttpResponse:
    headings = [
        _("Inspection"),
        _("Model"),
        _("Manufacturer"),
        _("Impact"),
        _("Official verdict"),
        _("By this edition"),
        _("Why"),
    ]
    endings = report_standing.endings(user)
    rows = (
        [
            finding.inspection.number,
            finding.inspection.model,
            finding.inspection.manufacturer.name if finding.inspection.manufacturer else "",
            finding.get_effect_display(),
            " · ".join(filter(None, (finding.get_verdict_display(), endings.get(finding.inspection_id)))),
            finding.get_new_verdict_display(),
            "\n".join(map(pick, finding.reasons)),
        ]
        for finding in impact.changed(run)
    )
    edition = run.edition
    name = Text(
        f"版本影响-{edition.pack.machine.zh}-{edition.short_digest}", f"impact-{edition.key}-{edition.short_digest}"
    )
    return export_table(name, headings, rows, format)
