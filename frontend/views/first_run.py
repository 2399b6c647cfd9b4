from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from frontend.access import UserRequest, allow
from frontend.first_run import described
from reports import first_run
from stations.access import Role
from stations.models import User


def on_home(user: User) -> dict[str, Any]:
    if not user.is_admin or (checklist := first_run.checklist(user)).is_finished:
        return {}
    if checklist.is_put_away:
        return {"first_run_is_put_away": True}
    left = [step.name for step in checklist.steps if not step.is_done]
    return {"first_run": described(user, checklist), "is_address_asked_for": first_run.Name.PUBLIC_ADDRESS in left}


@allow(Role.ADMIN)
@require_POST
def put_away(request: UserRequest) -> HttpResponse:
    first_run.put_away(request.user, "bring_back" not in request.POST)
    return redirect("home")
