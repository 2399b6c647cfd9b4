"""What a restore adds to other pages. A station that was never restored sees none of it."""

from collections.abc import Mapping

from django import template
from django.conf import settings
from django.utils.translation import get_language

from frontend import audit_labels
from reports.restores import approvals, doubts, lost_reports
from reports.restores.models import LostReport
from stations.models import User

register = template.Library()
register.filter(audit_labels.lost_actions)
register.simple_tag(approvals.warning, name="restore_warning")
register.simple_tag(doubts.lost_work)
register.simple_tag(lost_reports.standing_for, name="lost_reports_of")
register.simple_tag(lost_reports.gaps, name="restore_gaps")


@register.filter
def in_language(texts: Mapping[str, str]) -> str:
    return texts.get(get_language()) or texts[settings.LANGUAGE_CODE]


@register.simple_tag
def lost_report_count(user: User) -> int:
    return LostReport.objects.visible_to(user).count() if user.station.restored_at else 0
