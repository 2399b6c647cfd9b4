"""What the fragments on accreditation and authorisations need, so that any page can include them."""

from typing import Any

from django import template
from django.utils.translation import gettext as _

from reports import accreditation, reminders
from standards.editions import known_editions
from standards.verification import runs
from stations.models import User
from trials.authority import signers
from trials.models import Authorisation, Duty, Inspection, State, Verdict

register = template.Library()


@register.filter
def waits_for(inspection: Inspection, user: User) -> bool:
    return user.is_supervisor and inspection.state in signers.WAITING and user in signers.of(inspection).able


@register.simple_tag
def reminders_for(user: User) -> list[reminders.Reminder]:
    return list(reminders.of(user.station)) if user.is_admin else []


@register.simple_tag
def authorisations_of(person: User) -> list[tuple[Authorisation, Any, Authorisation.Standing]]:
    held = list(person.authorisations.filter(revoked_on=None).order_by("standard", "-duty", "first_day"))
    editions = known_editions(person.station_id) if held else {}
    return [(one, editions.get(one.standard), one.standing(person.station.today())) for one in held]


@register.simple_tag
def before_signing(user: User, inspection: Inspection, result: dict[str, Any]) -> dict[str, list[str]]:
    """What will be issued, and what would strand the inspection after this signature."""
    decision, now = accreditation.decide(inspection), signers.of(inspection)
    notes: list[str] = []
    warnings: list[str] = []
    if decision.explanation:
        (warnings if decision.is_doubtful else notes).append(decision.explanation)
    kind = inspection.kind_rules
    if (
        result["verdict"] == Verdict.PASS
        and kind.certificate
        and not accreditation.certifies(decision.accreditation, kind)
    ):
        notes.append(_("No certificate will be issued: the station has turned them off for this kind of inspection."))
    if runs.is_unmet(inspection.station_id, inspection.edition_id):
        warnings.append(_("Worked examples of this edition do not come out as expected. See its method verification."))
    if now.waives_names and user.pk in now.named:
        warnings.append(
            _(
                "A sheet names you as its measurer or recorder. You may sign only because it was submitted before "
                "that rule applied, and nobody else can."
            )
        )
    is_draft = inspection.state == State.DRAFT
    later = [Duty.APPROVE] if now.duty != Duty.APPROVE else []
    later += [Duty.REVIEW] if is_draft and user.station.signatures == 3 else []
    if any(now.for_duty(duty).able in ([], [user]) for duty in later):
        warnings.append(_("After your signature, nobody at the station could give the next. Tell the admin."))
    return {"notes": notes, "warnings": warnings}
