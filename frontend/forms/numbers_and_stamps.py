"""The forms of the next report number and of the time-stamp authority."""

from django import forms
from django.utils.translation import gettext_lazy as _

from frontend.forms.base import ReasonField
from reports.stamps.authority import MOST_CHARACTERS


class NextNumberForm(forms.Form):
    serial = forms.IntegerField(
        label=_("Next serial number of reports"),
        help_text=_("Only the count, such as 0137."),
        widget=forms.TextInput({"inputmode": "numeric", "autocomplete": "off"}),
    )
    reason = ReasonField(required=False)


class AuthorityForm(forms.Form):
    address = forms.CharField(
        label=_("address of the time-stamp authority"),
        max_length=MOST_CHARACTERS,
        widget=forms.TextInput({"inputmode": "url", "placeholder": "https://tsa.example.org/stamp"}),
    )
    username = forms.CharField(
        label=_("User name, if it asks for one"), required=False, widget=forms.TextInput({"autocomplete": "off"})
    )
    password = forms.CharField(
        label=_("Its password"),
        help_text=_("Left empty, the stored one stays while address and user name do. Plain http does not hide it."),
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )
    fetches_locally = forms.BooleanField(
        label=_("also fetch revocation lists from the local network"),
        help_text=_("For an issuer on your network. The server then calls any address in a station's certificate."),
        required=False,
    )
