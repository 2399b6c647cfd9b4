"""The picture of one's own signature. No route shows it to anybody else."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from frontend.access import UserRequest, allow
from frontend.forms.base import showing_refusals
from frontend.forms.identity.account import SignaturePictureForm
from frontend.views.common import posted
from frontend.views.identity.account import tab
from reports import signature_pictures
from stations import files
from stations.models import User


@allow(*signature_pictures.SIGNERS)
def change(request: UserRequest) -> HttpResponse:
    is_removing = "remove" in request.POST
    form = SignaturePictureForm(posted(request), request.FILES or None)
    form.fields["file"].required = not is_removing
    if form.is_valid():
        with showing_refusals(form):
            if is_removing:
                signature_pictures.remove(request.user, form.cleaned_data["password"])
            else:
                signature_pictures.put(request.user, form.cleaned_data["password"], form.cleaned_data["file"].read())
            messages.success(request, _("Saved. It applies to what you sign from now on."))
            return redirect("account-signature")
    return tab(request, "identity/account_signature.html", {"form": form})


@allow(*signature_pictures.SIGNERS)
@require_safe
def picture(request: UserRequest) -> HttpResponse:
    return own_picture(request.user)


def own_picture(user: User) -> HttpResponse:
    if not user.signature_picture or not files.is_intact(user.signature_picture):
        raise Http404
    return HttpResponse(files.read(user.signature_picture), "image/png", headers={"Cache-Control": "no-store"})
