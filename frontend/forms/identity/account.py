"""Signing in, and the forms of a person's own account."""

from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.utils.translation import gettext_lazy as _

from frontend.forms.identity.people import NewStationForm


def password_field(label: Any, autocomplete: str = "current-password", **options: Any) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(label=label, strip=False, widget=widget, **options)


class SignInForm(AuthenticationForm):
    error_messages = {**AuthenticationForm.error_messages, "invalid_login": _("The user name or password is wrong.")}


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("Verification code"),
        max_length=40,
        widget=forms.TextInput({"autocomplete": "one-time-code", "autocapitalize": "none", "autofocus": True}),
    )


class ForgottenForm(forms.Form):
    username_or_email = forms.CharField(
        label=_("User name or email"),
        max_length=254,
        widget=forms.TextInput({"autocapitalize": "none", "autofocus": True}),
    )


class NewPasswordForm(forms.Form):
    new_password = password_field(
        _("New password"), "new-password", help_text=_("At least 10 characters, not only digits, and hard to guess.")
    )
    repeated = password_field(_("The new password again"), "new-password")

    def clean_repeated(self) -> str:
        if self.cleaned_data["repeated"] != self.data.get("new_password"):
            raise forms.ValidationError(_("The two passwords differ."))
        return ""


class FirstStartForm(NewPasswordForm, NewStationForm):
    code = forms.CharField(
        label=_("One-time code"),
        max_length=40,
        help_text=_("Twelve digits, printed in the window where Tilth was started."),
        widget=forms.TextInput({"autocomplete": "off", "autofocus": True, "placeholder": "0000-0000-0000"}),
    )


class ConfirmingForm(forms.Form):
    password = password_field(_("Your current password"))


class PasswordChangeForm(NewPasswordForm, ConfirmingForm):
    pass


class MailForm(ConfirmingForm):
    email = forms.EmailField(label=_("email"), max_length=254, required=False)
    wants_mail = forms.BooleanField(label=_("send me notices by mail"), required=False)
    field_order = ["email", "wants_mail"]


class SignaturePictureForm(ConfirmingForm):
    file = forms.FileField(
        label=_("Signature picture"),
        help_text=_("A scan or photo of your signature in dark ink on white paper, as PNG or JPEG."),
        widget=forms.FileInput({"accept": "image/png,image/jpeg"}),
    )
    field_order = ["file"]


class TokenForm(ConfirmingForm):
    name = forms.CharField(label=_("purpose"), max_length=80, help_text=_("Which program or device will use it."))
    field_order = ["name"]
