"""A station carries its changes over to the corrected pack, or decides to do without the corrections."""

from collections.abc import Mapping

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from standards import publishing
from standards.engine.explaining.comparison import changes
from standards.engine.merging.comments import merged_text
from standards.engine.merging.three_way import Merge
from standards.engine.merging.words import suspects
from standards.engine.pack.loading import load_pack
from standards.engine.problems import MAX_PROBLEMS, PackError, quoted
from standards.models import Edition
from standards.refusals import local, refusing
from standards.upgrades.finding import Upgrade, record_of, upgrade_of
from standards.upgrades.models import PackUpgrade
from stations import audit, printable
from stations.access import STAFF, Role, require
from stations.errors import BadInput, Conflict, Refused, TooLarge
from stations.models import User

# Each may cost a reading of the whole text.
MAX_OWN_CHANGES = 1000


class DoesNotLoad(Refused):
    """Both sides' changes are sound, but not together. `suspects` are the ids of those that may be behind it."""

    code = "does_not_load"

    def __init__(self, error: PackError, merge: Merge) -> None:
        message = _(
            "The station's changes and the upgrade's do not fit together, so no edition was made. Choose otherwise, "
            "or download the merged pack, mend it and upload it."
        )
        self.suspects = tuple(difference.id for difference in suspects(merge, error.problems))
        super().__init__(message, problems=[(problem.place, local(problem.message)) for problem in error.problems])


def carry_over(
    user: User, edition_id: int, choices: Mapping[str, str], *, builtin: str = "", note: str = ""
) -> Edition:
    """Make an unpublished edition that has both the station's changes and the upgrade's."""
    upgrade = _pending(user, edition_id, builtin, *STAFF)
    merge, text = _merged(upgrade, choices)
    filename = merged_filename(upgrade.edition)
    try:
        pack = load_pack(text, filename)
    except PackError as error:
        raise DoesNotLoad(error, merge) from None
    if not changes(upgrade.edition.pack, pack):
        message = _("With these choices the station's edition gains nothing. A supervisor can decide to keep it.")
        raise Conflict(message, code="unchanged")
    if text == upgrade.builtin.source:
        message = _(
            "Nothing of the station's own is left: this is the built-in edition. To use that, a supervisor stops "
            "using the station's edition."
        )
        raise Conflict(message, code="unchanged")
    note = note or _("The changes of edition %(edition)s, carried over to the built-in edition %(builtin)s.") % {
        "edition": upgrade.edition.short_digest,
        "builtin": upgrade.builtin.short_digest,
    }
    with publishing.room_for(text), transaction.atomic():
        # Sent again, it gives the same edition.
        made = publishing.keep(user, text, filename, note=note, based_on=upgrade.builtin)
        record = _locked_record(user, upgrade)
        if (record.carried_from_id, record.carried_id) != (edition_id, made.pk):
            # It may have been discarded meanwhile.
            record.carried_from, record.carried = Edition.objects.get_for(user, pk=edition_id), made
            record.save(update_fields=["carried_from", "carried"])
            _log(user, "edition carried over", made, upgrade, note, source=upgrade.edition.digest, choices=choices)
    return made


def merged_source(user: User, edition_id: int, choices: Mapping[str, str], *, builtin: str = "") -> str:
    """The merged pack's text whether or not it loads, to be mended by hand. Nothing is stored."""
    return _merged(_pending(user, edition_id, builtin, *STAFF), choices)[1]


def merged_filename(edition: Edition) -> str:
    return f"{edition.key}-merged.yaml"


def keep(user: User, edition_id: int, reason: str, *, builtin: str = "") -> None:
    """Do without the upgrade's changes, until the built-in pack changes again. They can still be carried over."""
    upgrade = _pending(user, edition_id, builtin, Role.SUPERVISOR)
    reason = printable.require_text("reason", reason)
    with transaction.atomic():
        record = _locked_record(user, upgrade)
        if (record.kept_by, record.reason) == (user, reason):
            return
        if record.kept_by:
            message = _("%(name)s has already decided to keep the station's edition.") % {"name": record.kept_by.name}
            raise Conflict(message, code="wrong_state")
        record.kept_by, record.kept_at, record.reason = user, timezone.now(), reason
        record.save(update_fields=["kept_by", "kept_at", "reason"])
        _log(user, "edition kept", upgrade.edition, upgrade, reason)


def _pending(user: User, edition_id: int, builtin: str, *roles: Role) -> Upgrade:
    """`builtin` is the digest of the built-in edition that the person was shown, if they say."""
    edition: Edition = Edition.objects.get_for(user, pk=edition_id)
    require(user, *roles)
    upgrade = upgrade_of(edition) if edition.is_own else None
    if upgrade is None:
        raise Conflict(_("This edition has no changes to carry over to a newer built-in one."), code="wrong_state")
    if builtin and builtin != upgrade.builtin.digest:
        raise Conflict(_("The built-in edition has changed again. Read the changes once more."), code="stale")
    return upgrade


def _merged(upgrade: Upgrade, choices: Mapping[str, str]) -> tuple[Merge, str]:
    merge = upgrade.merge(choices)
    problems = [(it.id, _("Choose which to keep.")) for it in merge.conflicts if it.id not in choices]
    for name, choice in choices.items():
        if (difference := merge.differences.get(name)) is None:
            problems.append((quoted(name), _("The two packs do not differ here.")))
        elif choice not in difference.options:
            problems.append((name, _("Choose one of: %(options)s.") % {"options": ", ".join(difference.options)}))
    if problems:
        raise BadInput(problems[:MAX_PROBLEMS])
    if sum(difference.changed_by != "theirs" for difference in merge.differences.values()) > MAX_OWN_CHANGES:
        message = _("More than %(count)d changes cannot be carried over. Make the upgrade's changes in your edition.")
        raise TooLarge(message % {"count": MAX_OWN_CHANGES})
    with refusing():
        return merge, merged_text(merge, upgrade.base.source, upgrade.edition.source, upgrade.builtin.source)


def _locked_record(user: User, upgrade: Upgrade) -> PackUpgrade:
    audit.lock(audit.station_key(user.station_id), user.station_id)
    found = record_of(user.station_id, upgrade)
    return found or PackUpgrade.objects.create(station=user.station, base=upgrade.base, builtin=upgrade.builtin)


def _log(user: User, action: str, edition: Edition, upgrade: Upgrade, reason: str, **data: object) -> None:
    audit.log(
        user.station_id,
        user,
        action,
        str(edition),
        reason=reason,
        edition=edition.digest,
        base=upgrade.base.digest,
        base_is_assumed=upgrade.base_is_assumed,
        builtin=upgrade.builtin.digest,
        **data,
    )
