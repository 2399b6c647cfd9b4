"""The pages that need no account: signing in, password links and the first start."""

from typing import Any

from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse, HttpResponseBase, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.i18n import set_language

from frontend.access import public
from frontend.forms.base import showing_refusals
from frontend.forms.identity import account as forms
from frontend.views.common import posted
from stations.identity import accounts, first_start, installation, passwords, throttle, two_step
from stations.models import User
from stations.operation import mail

AWAITING_CODE = "awaiting_code"
CODE_WAIT_S = 300


class SignIn(LoginView):
    template_name = "identity/login.html"
    form_class = forms.SignInForm

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        return redirect("first-start") if first_start.is_due() else super().dispatch(request, *args, **kwargs)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(demo=installation.is_demo(), **kwargs)

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        user = User.objects.get(pk=form.get_user().pk)
        if not user.has_two_step:
            _sign_in(self.request, user)
            return HttpResponseRedirect(self.get_success_url())
        self.request.session.cycle_key()
        self.request.session[AWAITING_CODE] = {
            "user": user.pk,
            "hash": user.get_session_auth_hash(),
            "until": timezone.now().timestamp() + CODE_WAIT_S,
            "next": self.get_success_url(),
        }
        return redirect("login-code")


@public
def code(request: HttpRequest) -> HttpResponse:
    awaiting = request.session.get(AWAITING_CODE, {})
    user = User.objects.filter(pk=awaiting.get("user"), is_active=True).first()
    if not user or awaiting["hash"] != user.get_session_auth_hash() or awaiting["until"] < timezone.now().timestamp():
        messages.info(request, _("Please sign in again."))
        return redirect("login")
    form = forms.CodeForm(posted(request))
    if form.is_valid():
        with showing_refusals(form):
            two_step.verify(user, form.cleaned_data["code"])
            del request.session[AWAITING_CODE]
            _sign_in(request, user)
            return HttpResponseRedirect(awaiting["next"])
    return _page(request, "identity/login_code.html", form=form)


def locked_out(request: HttpRequest, *_from_axes: Any) -> HttpResponse:
    minutes = throttle.cool_off_min()
    response = _page(request, "identity/locked.html", minutes=minutes)
    response.status_code, response["Retry-After"] = 429, minutes * 60
    return response


@public
def forgotten(request: HttpRequest) -> HttpResponse:
    form = forms.ForgottenForm(posted(request))
    if form.is_valid():
        with showing_refusals(form):
            passwords.ask_for_reset(**form.cleaned_data)
            messages.info(
                request, _("If that account has an email address, a link is on its way. It works for an hour.")
            )
            return redirect("login")
    return _page(request, "identity/forgotten.html", form=form, by_mail=mail.is_configured())


@public
def password_link(request: HttpRequest) -> HttpResponse:
    """Opening the link does not use it up, since mail programs and messengers open links to preview them."""
    token = request.GET.get("token", "")
    person = passwords.find_link(token).user
    form = forms.NewPasswordForm(posted(request))
    if form.is_valid():
        with showing_refusals(form):
            person = passwords.redeem(token, form.cleaned_data["new_password"])
            messages.success(
                request, _("Your password is set. Your user name is %(name)s.") % {"name": person.username}
            )
            if person.has_two_step:
                return redirect("login")
            _sign_in(request, person)
            return redirect("home")
    return _page(request, "identity/password_link.html", form=form, person=person)


@public
def set_up(request: HttpRequest) -> HttpResponse:
    if not first_start.is_due():
        return redirect("login")
    form = forms.FirstStartForm(posted(request))
    if form.is_valid():
        with showing_refusals(form):
            station, admin = form.station_and_admin()
            typed, address = form.cleaned_data, request.META.get("REMOTE_ADDR")
            _sign_in(request, first_start.complete(typed["code"], address, station, admin, typed["new_password"]))
            return redirect("home")
    return render(request, "identity/first_start.html", {"form": form})


@public
def switch_language(request: HttpRequest) -> HttpResponse:
    if request.user.is_authenticated:
        accounts.remember_language(request.user, request.POST.get("language", ""))
    return set_language(request)


def _sign_in(request: HttpRequest, user: User) -> None:
    auth.login(request, user, settings.AUTHENTICATION_BACKENDS[-1])
    accounts.remember_language(user, get_language())


def _page(request: HttpRequest, template: str, **context: Any) -> HttpResponse:
    return render(request, template, {"demo": installation.is_demo(), **context})
