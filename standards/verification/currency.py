"""Whether a standard is still current (标准查新). Somebody looks it up; Tilth asks no other host."""

from collections.abc import Iterable

from django.db import transaction
from django.utils.translation import gettext as _

from standards.editions import current_edition
from standards.engine.pack.schema import Pack
from standards.engine.text import Text
from standards.models import Edition
from standards.refusals import local
from standards.verification.models import CurrencyCheck
from stations import audit, printable, spelling
from stations.access import STAFF, require
from stations.errors import BadInput
from stations.models import User

Answer = CurrencyCheck.Answer
_DRAFT = Text("（草案）", " (draft)")


def number_of(pack: Pack) -> str:
    """What is looked up. A draft is not the standard that takes its number."""
    return (pack.number or pack.title.zh) + _DRAFT.zh * pack.draft


def shown(number: str) -> str:
    """One that was kept, for the reader's language."""
    return number.replace(_DRAFT.zh, local(_DRAFT))


def latest(station_id: int, editions: Iterable[Edition]) -> dict[str, CurrencyCheck]:
    """By key, the answer that stands for each of these editions that has one."""
    numbers = {edition.key: number_of(edition.pack) for edition in editions}
    checks = CurrencyCheck.objects.filter(station=station_id, standard__in=list(numbers)).order_by("pk")
    return {check.standard: check for check in checks if check.number == numbers[check.standard]}


def answer(user: User, key: str, found: str, replaced_by: str = "", remark: str = "") -> CurrencyCheck:
    """Record what a search found for the edition in use. A later answer takes its place, and both are kept."""
    require(user, *STAFF)
    if found not in Answer.values:
        raise BadInput([("answer", _("Say whether it is still current."))])
    replaced_by = printable.require_text("replaced_by", replaced_by, required=found == Answer.REPLACED, longest=120)
    if replaced_by and found != Answer.REPLACED:
        raise BadInput([("replaced_by", _("Give this only for a standard that has been replaced."))])
    remark = printable.require_text("remark", remark, required=False, longest=500)
    with transaction.atomic():
        audit.lock(audit.station_key(user.station_id), user.station_id)
        edition = current_edition(user.station_id, key)
        number = number_of(edition.pack)
        if spelling.searchable(replaced_by) == spelling.searchable(number):
            raise BadInput([("replaced_by", _("That is this standard's own number."))])
        said = {"number": number, "answer": found, "replaced_by": replaced_by, "remark": remark}
        last = latest(user.station_id, [edition]).get(key)
        is_mine_today = last and last.by_id == user.pk and user.station.date_of(last.at) == user.station.today()
        if last and is_mine_today and all(getattr(last, name) == value for name, value in said.items()):
            return last
        action = f"edition found {found}"
        reason = "\n".join(filter(None, (replaced_by, remark)))
        audit.log(user.station_id, user, action, str(edition), reason=reason, edition=edition.digest, checked=number)
        return CurrencyCheck.objects.create(**CurrencyCheck.now_by(user), standard=key, **said)


def in_words(check: CurrencyCheck) -> str:
    if check.answer == Answer.REPLACED:
        return _("Replaced by %(number)s") % {"number": check.replaced_by}
    return str(Answer(check.answer).label)
