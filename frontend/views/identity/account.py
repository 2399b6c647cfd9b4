"""A person's own account and notices."""

from typing import Any

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from frontend import audit_labels, navigation, qr_codes
from frontend.access import UserRequest, allow
from frontend.forms.base import showing_refusals
from frontend.forms.identity import account as forms
from frontend.views.common import page_of, posted
from reports import signature_pictures
from stations import notices
from stations.access import EVERYONE
from stations.identity import accounts, passwords, two_step
from stations.operation import mail

TABS = (
    navigation.Entry("account", gettext_lazy("Account"), EVERYONE),
    navigation.Entry("account-password", gettext_lazy("Password"), EVERYONE),
    navigation.Entry("account-two-step", gettext_lazy("Two-step sign-in"), EVERYONE),
    navigation.Entry("account-signature", gettext_lazy("Signature picture"), signature_pictures.SIGNERS),
    navigation.Entry("account-tokens", gettext_lazy("API tokens"), EVERYONE),
    navigation.Entry("account-history", gettext_lazy("Account history"), EVERYONE),
)


@allow(*EVERYONE)
def account(request: UserRequest) -> HttpResponse:
    user = request.user
    form = forms.MailForm(posted(request), initial={"email": user.email, "wants_mail": user.wants_mail})
    if form.is_valid():
        with showing_refusals(form):
            accounts.change_mail(user, **form.cleaned_data)
            messages.success(request, _("Saved."))
            return redirect("account")
    return tab(request, "identity/account.html", {"form": form, "by_mail": mail.is_configured()})


@allow(*EVERYONE)
def password(request: UserRequest) -> HttpResponse:
    form = forms.PasswordChangeForm(posted(request))
    if form.is_valid():
        with showing_refusals(form):
            passwords.change(request.user, form.cleaned_data["password"], form.cleaned_data["new_password"])
            update_session_auth_hash(request, request.user)
            messages.success(request, _("Your password is changed, and other browsers are signed out."))
            return redirect("account")
    return tab(request, "identity/account_password.html", {"form": form})


@allow(*EVERYONE)
def tokens(request: UserRequest) -> HttpResponse:
    form, secret = forms.TokenForm(posted(request)), None
    if form.is_valid():
        with showing_refusals(form):
            secret = accounts.issue_token(request.user, **form.cleaned_data)[1]
            form = forms.TokenForm()
    context = {"form": form, "secret": secret, "tokens": accounts.live_tokens(request.user)}
    return tab(request, "identity/account_tokens.html", context)


@allow(*EVERYONE)
@require_POST
def revoke_token(request: UserRequest, pk: int) -> HttpResponse:
    token = accounts.revoke_token(request.user, pk)
    messages.success(request, _("The token “%(name)s” is revoked.") % {"name": token.name})
    return redirect("account-tokens") if token.user == request.user else redirect("person", token.user_id)


@allow(*EVERYONE)
def two_step_switch(request: UserRequest) -> HttpResponse:
    form = forms.ConfirmingForm(posted(request))
    if form.is_valid():
        with showing_refusals(form):
            if "off" not in request.POST:
                two_step.begin(request.user, **form.cleaned_data)
                request.session["two_step_begun"] = True
                return redirect("account-two-step-confirm")
            two_step.turn_off(request.user, **form.cleaned_data)
            messages.success(request, _("Two-step sign-in is off."))
            return redirect("account-two-step")
    return tab(request, "identity/account_two_step.html", {"form": form})


@allow(*EVERYONE)
def two_step_confirm(request: UserRequest) -> HttpResponse:
    # The key is shown only to the browser that gave the password.
    totp = two_step.unconfirmed(request.user) if request.session.get("two_step_begun") else None
    if totp is None:
        return redirect("account-two-step")
    form = forms.CodeForm(posted(request))
    if form.is_valid():
        with showing_refusals(form):
            codes = two_step.confirm(request.user, **form.cleaned_data)
            del request.session["two_step_begun"]
            update_session_auth_hash(request, request.user)
            return tab(request, "identity/account_recovery_codes.html", {"codes": "\n".join(codes)})
    key = " ".join(totp.secret[at : at + 4] for at in range(0, len(totp.secret), 4))
    uri = totp.provisioning_uri()
    context = {"form": form, "key": key, "uri": uri, "qr": qr_codes.image(uri)}
    return tab(request, "identity/account_two_step_confirm.html", context)


@allow(*EVERYONE)
def history(request: UserRequest) -> HttpResponse:
    page = page_of(request, accounts.history(request.user))
    return tab(request, "identity/account_history.html", {"page": page, "entries": map(audit_labels.described, page)})


@allow(*EVERYONE)
def notice_list(request: UserRequest) -> HttpResponse:
    if request.method == "POST":
        notices.mark_read(request.user)
        return redirect("notices")
    return render(request, "identity/notices.html", {"page": page_of(request, request.user.notices.all())})


@allow(*EVERYONE)
def open_notice(request: UserRequest, pk: int) -> HttpResponse:
    notice = get_object_or_404(request.user.notices, pk=pk)
    notices.mark_read(request.user, pk=pk)
    return HttpResponseRedirect(notice.path)


def tab(request: UserRequest, template: str, context: dict[str, Any]) -> HttpResponse:
    return render(request, template, {"tabs": navigation.links(request, TABS), **context})
