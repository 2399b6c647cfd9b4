from uuid import UUID

from django.db import transaction

from stations.models import User
from trials import workflow
from trials.models import Inspection


def approve(user: User, inspection_id: UUID | str, revision: int, deviations: workflow.Acceptances = ()) -> Inspection:
    with transaction.atomic():
        return workflow.approve(user, inspection_id, revision, deviations)
