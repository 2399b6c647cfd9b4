"""The record of a verification: a supervisor confirms it, and it stays as it was."""

import hashlib
import json

from django.conf import settings
from django.db import transaction
from django.db.models import Max
from django.utils import translation
from django.utils.translation import gettext as _

from standards.verification.lineage import locked
from standards.verification.models import VerificationRecord
from standards.verification.standing import Verification, Worded
from stations import audit, printable
from stations.access import Role
from stations.errors import BadInput, Conflict
from stations.models import User


def confirm(user: User, edition_id: int, state: str, remark: str = "") -> VerificationRecord:
    """`state` is that of what the supervisor saw. With points still open it needs a remark, and prints them."""
    with transaction.atomic():
        edition = locked(user, edition_id, Role.SUPERVISOR)
        verification = Verification(user.station, edition)
        remark = printable.require_text("remark", remark, required=False)
        if state != verification.state:
            raise Conflict(_("Something has changed since you opened this page. Look again."), code="stale")
        if verification.open_points and not remark:
            raise BadInput([("remark", _("Some points are still open. Say why you confirm it all the same."))])
        last = verification.record
        if last and (last.state, last.by_id, last.remark) == (state, user.pk, remark):
            return last
        snapshot = {}
        for language, _name in settings.LANGUAGES:
            with translation.override(language):
                snapshot[language] = to_print(verification)
        earlier = VerificationRecord.objects.filter(station=user.station_id).aggregate(last=Max("sequence"))["last"]
        record = VerificationRecord.objects.create(
            **VerificationRecord.now_by(user),
            edition=edition,
            standard=edition.key,
            sequence=(earlier or 0) + 1,
            release=snapshot[language]["release"],
            is_clear=not verification.open_points,
            state=state,
            remark=remark,
            snapshot=snapshot,
        )
        frozen = hashlib.sha256(json.dumps(snapshot, sort_keys=True).encode()).hexdigest()
        data = {"edition": edition.digest, "record": record.number, "release": record.release, "snapshot": frozen}
        audit.log(user.station_id, user, "edition verified", str(edition), reason=remark, **data)
    return record


def to_print(verification: Verification) -> Worded:
    worded = verification.worded()
    for part in worded["parts"]:
        del part["workings"], part["tables"]
    return worded | {"station": verification.station.local_name}
