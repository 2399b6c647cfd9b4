from typing import Any

from django import template
from django.template.context import RequestContext
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString

from trials.models import Inspection

register = template.Library()

_TONES = {
    "success": ("valid", "approved", "accepted", "upheld"),
    "info": ("testing", "review", "amending"),
    "warning": ("due", "open"),
    "error": ("expired", "uncalibrated", "overdue", "failed"),
}
_TONE_OF = {value: tone for tone, values in _TONES.items() for value in values}


@register.simple_tag
def badge(value: Any, label: str = "") -> SafeString:
    """A standing, a stage or a letter's state. A member of a TextChoices brings its own label."""
    tone = _TONE_OF.get(value)
    return format_html('<span class="badge{}">{}</span>', f" badge-{tone}" if tone else "", label or value.label)


@register.simple_tag(takes_context=True)
def inspection_url(context: RequestContext, inspection: Inspection) -> str:
    """Staff and manufacturers each have their own page of an inspection."""
    return reverse("portal-inspection" if context["user"].is_manufacturer else "inspection", args=[inspection.pk])
