import hashlib
import secrets
from typing import ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from stations.access import Role, Scoped, ScopedQuerySet
from stations.printable import validate_printable


class UserManager(BaseUserManager["User"].from_queryset(ScopedQuerySet)):  # type: ignore[misc]
    pass


class User(AbstractBaseUser, Scoped):
    """A member of one station's staff, with any of its roles, or one manufacturer's account at that station."""

    username = models.CharField(_("user name"), max_length=150, unique=True, validators=[UnicodeUsernameValidator()])
    name = models.CharField(_("full name"), max_length=80, validators=[validate_printable])
    email = models.EmailField(_("email"), blank=True)
    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="people")
    manufacturer = models.ForeignKey(
        "stations.Manufacturer", models.PROTECT, null=True, blank=True, related_name="people"
    )
    is_technician = models.BooleanField(_("technician"), default=False)
    is_supervisor = models.BooleanField(_("supervisor"), default=False)
    is_admin = models.BooleanField(_("station admin"), default=False)
    is_operator = models.BooleanField(_("operator of the installation"), default=False)
    is_active = models.BooleanField(default=True)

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

    @property
    def is_manufacturer(self) -> bool:
        return self.manufacturer_id is not None

    @property
    def roles(self) -> list[Role]:
        return [role for role in Role if getattr(self, f"is_{role}")]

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
