from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from stations.access import Role
from stations.identity import installation, throttle
from stations.models import ApiToken, AuditEntry, Notice, Station, User


def password_field() -> serializers.CharField:
    return serializers.CharField(trim_whitespace=False, write_only=True)


def roles_field(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.ChoiceField([role.value for role in Role]), **options)


def email_field() -> serializers.EmailField:
    return serializers.EmailField(max_length=254, allow_blank=True, required=False)


class PersonSerializer(serializers.ModelSerializer[User]):
    roles = roles_field(read_only=True)
    is_invited = serializers.BooleanField(read_only=True, help_text="Has not chosen a first password yet.")
    has_two_step = serializers.BooleanField(read_only=True)
    is_locked = serializers.SerializerMethodField()

    class Meta:
        model = User
        fields = read_only_fields = (
            *("id", "username", "name", "email", "wants_mail", "language", "station", "manufacturer", "roles"),
            *("is_active", "is_invited", "is_locked", "has_two_step", "last_login", "name_en"),
        )

    @extend_schema_field(bool)
    def get_is_locked(self, person: User) -> bool:
        if "locked" not in self.context:
            page = self.parent.instance if isinstance(self.parent, serializers.ListSerializer) else [person]
            self.context["locked"] = throttle.locked([user.username for user in page or ()])
        return person.username in self.context["locked"]


class AccountEventSerializer(serializers.ModelSerializer[AuditEntry]):
    changes = serializers.DictField(source="data.changes", default=dict, help_text="The old and new value of each key.")

    class Meta:
        model = AuditEntry
        fields = ("at", "actor_name", "action", "changes")


class NewAccountSerializer(serializers.Serializer[Any]):
    username = serializers.CharField(max_length=150)
    name = serializers.CharField(max_length=80)
    email = email_field()


class InvitationSerializer(NewAccountSerializer):
    roles = roles_field(required=False, max_length=len(Role), help_text="For a member of staff.")
    manufacturer = serializers.IntegerField(required=False, allow_null=True, help_text="For a manufacturer's account.")


class PersonChangeSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=80, required=False)
    name_en = serializers.CharField(max_length=80, required=False, allow_blank=True)
    email = email_field()
    roles = roles_field(required=False, max_length=len(Role))


class InviteeSerializer(serializers.ModelSerializer[User]):
    class Meta:
        model = User
        fields = read_only_fields = ("id", "username", "name", "station")


class PasswordLinkSerializer(serializers.Serializer[Any]):
    url = serializers.URLField(help_text="Works once.")
    expires_at = serializers.DateTimeField()
    by_mail = serializers.BooleanField(help_text="Whether it is also being mailed.")
    person = InviteeSerializer()


class StationSerializer(serializers.ModelSerializer[Station]):
    class Meta:
        model = Station
        fields = ("id", *installation.SETTINGS, "is_demo")


class StationChangeSerializer(StationSerializer):
    name = serializers.CharField(max_length=120, required=False)


class ListedStationSerializer(serializers.ModelSerializer[Station]):
    is_taken_over = serializers.BooleanField(help_text="Whether its first admin has accepted the invitation.")

    class Meta:
        model = Station
        fields = ("id", "name", "is_demo", "is_taken_over")


class NewStationSerializer(NewAccountSerializer):
    """A station, and the user name, full name and email of its first admin."""

    station = StationSerializer()


class ConfirmingSerializer(serializers.Serializer[Any]):
    password = password_field()


class MailChangeSerializer(ConfirmingSerializer):
    email = email_field()
    wants_mail = serializers.BooleanField(required=False)


class PasswordChangeSerializer(ConfirmingSerializer):
    new_password = password_field()


class TokenSerializer(serializers.ModelSerializer[ApiToken]):
    class Meta:
        model = ApiToken
        fields = ("id", "name", "created_at")


class NewTokenSerializer(ConfirmingSerializer):
    name = serializers.CharField(max_length=80)


class IssuedTokenSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    token = serializers.CharField(help_text="Shown this once.")


class AuthenticatorKeySerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    uri = serializers.CharField(help_text="The otpauth address that a QR code would hold.")


class AuthenticatorCodeSerializer(serializers.Serializer[Any]):
    code = serializers.CharField(max_length=40)


class RecoveryCodesSerializer(serializers.Serializer[Any]):
    recovery_codes = serializers.ListField(child=serializers.CharField())


class NoticeSerializer(serializers.ModelSerializer[Notice]):
    text = serializers.CharField(read_only=True, help_text="In the language of Accept-Language.")

    class Meta:
        model = Notice
        fields = ("id", "text", "path", "created_at", "read_at")


class NoticeFilterSerializer(serializers.Serializer[Any]):
    unread = serializers.BooleanField(default=False, help_text="Only those that have not been read.")


class NoticesReadSerializer(serializers.Serializer[Any]):
    ids = serializers.ListField(
        child=serializers.IntegerField(min_value=1, max_value=2**53),
        required=False,
        max_length=500,
        help_text="Without it, all.",
    )
