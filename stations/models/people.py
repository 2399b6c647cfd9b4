import hashlib
import secrets
import uuid
from typing import ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from stations.access import Role, Scoped, ScopedQuerySet
from stations.printable import validate_printable

ROLE_LABELS = {
    Role.TECHNICIAN: _("Technician"),
    Role.SUPERVISOR: _("Supervisor"),
    Role.ADMIN: _("Station admin"),
    Role.MANUFACTURER: _("Manufacturer"),
    Role.OPERATOR: _("Operator"),
}


class UserManager(BaseUserManager["User"].from_queryset(ScopedQuerySet)):  # type: ignore[misc]
    pass


class User(AbstractBaseUser, Scoped):
    """A member of one station's staff, with any of its roles, or one manufacturer's account at that station."""

    username = models.CharField(_("user name"), max_length=150, unique=True, validators=[UnicodeUsernameValidator()])
    name = models.CharField(_("full name"), max_length=80, validators=[validate_printable])
    name_en = models.CharField(_("name in English"), max_length=80, blank=True, validators=[validate_printable])
    # The digest of a stored picture. Only its owner sets it.
    signature_picture = models.CharField(max_length=64, blank=True, default="", editable=False)
    email = models.EmailField(_("email"), blank=True)
    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="people")
    manufacturer = models.ForeignKey(
        "stations.Manufacturer", models.PROTECT, null=True, blank=True, related_name="people"
    )
    is_technician = models.BooleanField(default=False)
    is_supervisor = models.BooleanField(default=False)
    is_admin = models.BooleanField(default=False)
    is_operator = models.BooleanField(default=False)
    is_active = models.BooleanField(default=True)
    wants_mail = models.BooleanField(_("send me notices by mail"), default=True)
    # The language in which they last used the pages. Until it is known, mail is in every language.
    language = models.CharField(max_length=10, blank=True, editable=False)
    # Raised to end every session, so that none comes back to life when the account is reactivated.
    session_epoch = models.PositiveIntegerField(default=0, editable=False)
    # A restore gives a lost account's id to the next new person. This is never given again.
    key = models.UUIDField(default=uuid.uuid4, editable=False)
    # For an account that is older than keys, its names until then: they tell whose a device's store under its id is.
    names_before_key = models.JSONField(default=list, editable=False)

    USERNAME_FIELD = "username"
    objects: ClassVar[UserManager] = UserManager()

    class Meta:
        ordering = ["name", "pk"]
        constraints = [
            models.CheckConstraint(
                name="a_manufacturer_is_not_staff",
                condition=models.Q(manufacturer=None)
                | models.Q(is_technician=False, is_supervisor=False, is_admin=False, is_operator=False),
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_session_auth_hash(self) -> str:
        return f"{super().get_session_auth_hash()}:{self.session_epoch}"

    @property
    def is_invited(self) -> bool:
        """Has not chosen a first password yet."""
        return not self.has_usable_password()

    @property
    def has_two_step(self) -> bool:
        return hasattr(self, "authenticator") and self.authenticator.is_confirmed

    @property
    def is_manufacturer(self) -> bool:
        return self.manufacturer_id is not None

    @property
    def roles(self) -> list[Role]:
        return [role for role in Role if getattr(self, f"is_{role}")]

    @property
    def role_labels(self) -> list[str]:
        return [str(ROLE_LABELS[role]) for role in self.roles]

    def unread_notices(self) -> int:
        return self.notices.filter(read_at=None).count()

    def has_role(self, *roles: Role) -> bool:
        return self.is_active and any(role in roles for role in self.roles)


class ApiToken(Scoped):
    """Only the hash is kept: the secret is shown once."""

    station_path = "user__station"

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(_("purpose"), max_length=80)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)
    revoked_at = models.DateTimeField(null=True, editable=False)

    def __str__(self) -> str:
        return self.name

    @staticmethod
    def digest_of(secret: str) -> str:
        return hashlib.sha256(secret.encode()).hexdigest()

    @classmethod
    def issue(cls, user: User, name: str) -> tuple["ApiToken", str]:
        secret = secrets.token_hex(24)
        return cls.objects.create(user=user, name=name, digest=cls.digest_of(secret)), secret


class PasswordLink(models.Model):
    """An invitation or a reset. The link is this row's id, signed, so the database alone does not give it away."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    user = models.ForeignKey(User, models.CASCADE, related_name="password_links")
    issued_by = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"password link of user {self.user_id}"


class Authenticator(models.Model):
    """A person's authenticator app. Its key is derived from the seed and the installation's secret key."""

    user = models.OneToOneField(User, models.CASCADE, primary_key=True, related_name="authenticator")
    seed = models.CharField(max_length=64)
    is_confirmed = models.BooleanField(default=False)
    last_step = models.BigIntegerField(default=0)
    recovery_digests = models.JSONField(default=list)

    def __str__(self) -> str:
        return f"authenticator of user {self.user_id}"
