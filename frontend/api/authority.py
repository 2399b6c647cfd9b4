from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api import bounds
from frontend.api.base import Endpoint
from reports import accreditation
from reports.models import Accreditation
from stations.access import STAFF, Role
from stations.errors import Conflict
from trials import trail
from trials.authority import register, signers
from trials.dependents import OPEN
from trials.models import Authorisation, Duty, Inspection, Verdict

MOST_LISTED = 500


def _ids(most: int = MOST_LISTED, **options: Any) -> serializers.ListField:
    return serializers.ListField(
        child=serializers.IntegerField(min_value=1, max_value=2**31), max_length=most, **options
    )


class AccreditationSerializer(serializers.ModelSerializer[Accreditation]):
    editions = _ids(required=False, help_text="The scope, as ids of editions. Once given, an empty one covers nothing.")
    new_editions = serializers.SerializerMethodField(help_text="Editions in use that replace one in the scope.")

    class Meta:
        model = Accreditation
        fields = (*accreditation.SETTINGS, "has_scope", "editions", "new_editions")
        read_only_fields = ("has_scope",)

    def get_new_editions(self, held: Accreditation) -> list[int]:
        return [edition.pk for edition in accreditation.newcomers(held)]


class AuthorisationSerializer(serializers.ModelSerializer[Authorisation]):
    name = serializers.CharField(source="person.name")
    standing = serializers.SerializerMethodField(help_text="valid, coming, lapsed, revoked or mistake.")

    class Meta:
        model = Authorisation
        fields = (
            *("id", "person", "name", "standard", "duty", "first_day", "last_day", "standing", "grounds"),
            *("granted_by", "granted_on", "revoked_by", "revoked_on", "revocation_reason"),
        )

    def get_standing(self, one: Authorisation) -> str:
        return one.standing(self.context["request"].user.station.today())


class AuthorisationFilterSerializer(serializers.Serializer[Any]):
    person = serializers.IntegerField(required=False, min_value=1, max_value=2**31)
    standard = serializers.CharField(required=False)
    duty = serializers.ChoiceField(Duty.choices, required=False)


class GrantSerializer(serializers.Serializer[Any]):
    people = _ids()
    duties = serializers.ListField(child=serializers.ChoiceField(Duty.choices), min_length=1, max_length=len(Duty))
    standards = serializers.ListField(child=serializers.CharField(), max_length=MOST_LISTED)
    first_day = serializers.DateField(required=False, help_text="The station's today, if left out.")
    last_day = serializers.DateField(required=False, allow_null=True)
    grounds = serializers.CharField(required=False, allow_blank=True)


class RevocationSerializer(serializers.Serializer[Any]):
    authorisations = _ids(register.MOST_AT_ONCE)
    reason = serializers.CharField()
    is_mistake = serializers.BooleanField(default=False, help_text="Count them as never granted.")


class AuthorisationsSerializer(serializers.Serializer[Any]):
    authorisations = AuthorisationSerializer(many=True)


class IssuanceSerializer(serializers.Serializer[Any]):
    duty = serializers.ChoiceField(Duty.choices, help_text="Whose signature is next.")
    signers = serializers.ListField(child=serializers.CharField(), help_text="The names of those who may give it.")
    may_sign = serializers.BooleanField()
    bears_mark = serializers.BooleanField(help_text="Whether a report issued today would.")
    mark = serializers.ChoiceField([mark.value for mark in accreditation.Mark], help_text="Why, or why not.")
    explanation = serializers.CharField(allow_blank=True)
    certificate = serializers.BooleanField(help_text="Whether the present verdict would get one.")


class Settings(Endpoint):
    roles = (Role.ADMIN,)
    serializer_class = AccreditationSerializer

    def get(self, request: Request) -> Response:
        """The accreditation's last day and scope, and which kinds of inspection get a certificate."""
        return Response(self.get_serializer(Accreditation.of(self.user.station_id)).data)

    def patch(self, request: Request) -> Response:
        """Change them. Reports that have been issued stay as they are."""
        changes = bounds.validated(self.get_serializer(data=request.data, partial=True))
        return Response(self.get_serializer(accreditation.change(self.user, changes)).data)


class ScopeEdition(Endpoint):
    roles = (Role.ADMIN,)
    serializer_class = AccreditationSerializer

    @extend_schema(request=None)
    def put(self, request: Request, pk: int) -> Response:
        """Add this edition to the scope."""
        return Response(self.get_serializer(accreditation.settle_edition(self.user, pk, is_covered=True)).data)

    def delete(self, request: Request, pk: int) -> Response:
        """Leave this edition out of the scope, and be reminded of it no more."""
        accreditation.settle_edition(self.user, pk, is_covered=False)
        return Response(status=204)


class Authorisations(Endpoint):
    roles = {"GET": STAFF, "POST": (Role.ADMIN,)}
    serializer_class = AuthorisationsSerializer

    @extend_schema(parameters=[AuthorisationFilterSerializer], responses=AuthorisationSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Every authorisation on file, in force or not, newest first."""
        wanted = AuthorisationFilterSerializer(data=request.query_params)
        wanted.is_valid(raise_exception=True)
        return self.paged(register.listed(self.user).filter(**wanted.validated_data), AuthorisationSerializer)

    @extend_schema(request=GrantSerializer, responses={201: AuthorisationsSerializer})
    def post(self, request: Request) -> Response:
        """Give each of the people each duty under each standard. The answer has those that are new."""
        given = self.validated(GrantSerializer)
        people, duties = given.pop("people"), given.pop("duties")
        made = register.grant(self.user, [(pk, duty) for pk in people for duty in duties], **given)
        return Response(self.get_serializer({"authorisations": made}).data, 201)


class Revocation(Endpoint):
    roles = (Role.ADMIN,)
    serializer_class = AuthorisationsSerializer

    @extend_schema(request=RevocationSerializer)
    def post(self, request: Request) -> Response:
        """End these authorisations now. They stay on file."""
        given = self.validated(RevocationSerializer)
        ended = register.revoke(self.user, given["authorisations"], given["reason"], is_mistake=given["is_mistake"])
        return Response(self.get_serializer({"authorisations": ended}).data)


class Issuance(Endpoint):
    roles = STAFF
    serializer_class = IssuanceSerializer

    def get(self, request: Request, pk: UUID) -> Response:
        """Who may sign an open inspection next, and whether its report would bear the mark and get a certificate."""
        inspection = Inspection.objects.get_for(self.user, pk=pk)
        if inspection.state not in OPEN:
            raise Conflict(trail.locked_message(inspection), code="wrong_state")
        now, decision = signers.of(inspection), accreditation.decide(inspection)
        passes = inspection.has_fresh_result and inspection.verdict == Verdict.PASS
        facts = {
            "duty": now.duty,
            "signers": [person.name for person in now.able],
            "may_sign": self.user in now.able,
            "bears_mark": decision.prints,
            "mark": decision.mark.value,
            "explanation": decision.explanation,
            "certificate": passes and accreditation.certifies(decision.accreditation, inspection.kind_rules),
        }
        return Response(self.get_serializer(facts).data)
