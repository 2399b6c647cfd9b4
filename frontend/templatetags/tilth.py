"""Tags and filters that every template has, without loading them."""

from collections.abc import Mapping
from typing import Any

from django import template
from django.template.context import RequestContext
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import get_language, pgettext_lazy

from frontend import navigation
from standards.editions import published_as
from standards.engine.pack.schema import Pack
from standards.engine.text import Text
from standards.refusals import local
from trials.models import Inspection, Verdict

register = template.Library()

_TONES = {
    "success": ("valid", "approved", "accepted", "upheld"),
    "info": ("testing", "review", "amending"),
    "warning": ("due", "open"),
    "error": ("expired", "uncalibrated", "overdue", "failed"),
}
_TONE_OF = {value: tone for tone, values in _TONES.items() for value in values}
register.filter(published_as)

OUTCOMES = {
    **dict(Verdict.choices),
    "pending": pgettext_lazy("outcome", "Pending"),
    "n/a": pgettext_lazy("outcome", "Not applicable"),
}


@register.filter
def pick(text: Text | Mapping[str, str] | None) -> str:
    """A bilingual text of a pack or a result, in the page's language."""
    if not text:
        return ""
    return local(text if isinstance(text, Text) else Text(**text))


@register.filter
def citation(pack: Pack) -> str:
    return pack.citation(get_language())


@register.simple_tag
def outcome(name: str, words: str = "") -> SafeString:
    """An item's outcome or a verdict, by word and shape as well as colour."""
    return format_html('<span class="outcome outcome-{}">{}</span>', name.replace("/", ""), words or OUTCOMES[name])


@register.simple_tag
def state(inspection: Inspection) -> SafeString:
    return format_html('<span class="badge badge-{}">{}</span>', inspection.state, inspection.get_state_display())


@register.simple_tag(takes_context=True)
def inspection_tabs(context: RequestContext, inspection: Inspection) -> list[dict[str, Any]]:
    return navigation.links(context["request"], navigation.INSPECTION_TABS, inspection.pk)


@register.simple_tag
def badge(value: Any, label: str = "") -> SafeString:
    """A standing, a stage or a letter's state. A member of a TextChoices brings its own label."""
    tone = _TONE_OF.get(value)
    return format_html('<span class="badge{}">{}</span>', f" badge-{tone}" if tone else "", label or value.label)


@register.simple_tag(takes_context=True)
def inspection_url(context: RequestContext, inspection: Inspection) -> str:
    """Staff and manufacturers each have their own page of an inspection."""
    return reverse("portal-inspection" if context["user"].is_manufacturer else "inspection", args=[inspection.pk])
