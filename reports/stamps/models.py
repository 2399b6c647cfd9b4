from django.db import models
from django.utils.translation import gettext_lazy as _


class StampFault(models.TextChoices):
    """Why a document has no time-stamp. An answer's own words are never kept, since they may quote a secret."""

    UNREACHABLE = "unreachable", _("The time-stamp authority could not be reached.")
    INSECURE = "insecure", _("The time-stamp authority's https certificate is not trusted by this server.")
    SLOW = "slow", _("The time-stamp authority did not answer in time.")
    REDIRECTED = "redirected", _("The time-stamp authority points to another address, which is not followed.")
    CREDENTIALS = "credentials", _("The time-stamp authority did not accept the user name and password.")
    REFUSED = "refused", _("The time-stamp authority refused the request.")
    RUBBISH = "rubbish", _("The answer was not a valid time-stamp for this request.")
    CERTIFICATE = "certificate", _("The authority's certificate is out of date, revoked, or not for time-stamps.")
    CLOCK = "clock", _("The clocks of the time-stamp authority and this server disagree. Check the server's clock.")


class StampAuthority(models.Model):
    """The installation's one time-stamp authority. Its password is never in the database."""

    address = models.CharField(_("address of the time-stamp authority"), max_length=200)
    username = models.CharField(max_length=200, blank=True)
    fetches_locally = models.BooleanField(_("also fetch revocation lists from the local network"), default=False)
    # Those of its last stamp, as PEM, so that their validation data can go under the next signature.
    certificates = models.TextField(blank=True)
    asked_at = models.DateTimeField()
    # Empty if it answered well then.
    fault = models.CharField(max_length=20, choices=StampFault, blank=True)

    def __str__(self) -> str:
        return f"time-stamp authority {self.pk}"
