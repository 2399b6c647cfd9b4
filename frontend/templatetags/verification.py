"""What other pages say of verification. Manufacturers are told none of it."""

from typing import Any

from django import template
from django.template.context import RequestContext
from django.utils.translation import gettext as _

from reports import standard_watch
from standards.engine.pack.schema import Pack
from standards.models import Edition
from standards.verification import currency, runs
from standards.verification.models import CurrencyCheck
from standards.verification.standing import Verification, said_of_currency
from stations.models import User

register = template.Library()


@register.simple_tag
def verification_of(user: User, edition: Edition) -> Verification:
    return Verification(user.station, edition)


@register.simple_tag
def unmet_examples(user: User) -> list[tuple[str, str]]:
    editions = standard_watch.unmet(user.station_id) if user.has_role(*runs.KEEPERS) else []
    return [
        (_(runs.WARNING) % {"standard": runs.Machines(one), "edition": one.short_digest}, runs.page_of(one))
        for one in editions
    ]


@register.simple_tag
def standards_due(user: User) -> int:
    return sum(one.is_due for one in standard_watch.watched(user.station))


@register.simple_tag(takes_context=True)
def ending_of(context: RequestContext, pack: Pack) -> dict[str, Any] | None:
    """The answer that a pack's standard has been replaced or withdrawn. A list of standards asks only once."""
    request: Any = context["request"]
    if not hasattr(request, "currency_checks"):
        checks = CurrencyCheck.objects.visible_to(request.user).order_by("pk")
        request.currency_checks = {(check.standard, check.number): check for check in checks}
    check = request.currency_checks.get((pack.key, currency.number_of(pack)))
    return said_of_currency(request.user.station, check) if check and check.answer != currency.Answer.CURRENT else None


@register.simple_tag
def currency_checks_in(user: User, year: int) -> list[dict[str, Any]]:
    checks = CurrencyCheck.objects.visible_to(user).order_by("pk")
    return [said_of_currency(user.station, one) for one in checks if user.station.date_of(one.at).year == year]
