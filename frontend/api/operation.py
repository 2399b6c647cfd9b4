from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from reports.restores import approvals
from reports.stamps import authority
from reports.stamps.models import StampFault
from stations.access import Role
from stations.operation import status


class DatabaseSerializer(serializers.Serializer[Any]):
    product = serializers.CharField()
    answer_ms = serializers.FloatField()


class QueueSerializer(serializers.Serializer[Any]):
    has_broker = serializers.BooleanField(help_text="False when the server runs the jobs itself.")
    broker_answers = serializers.BooleanField()
    workers = serializers.ListField(child=serializers.CharField())
    open_jobs = serializers.IntegerField()
    oldest_at = serializers.DateTimeField(allow_null=True)


class FailedJobSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    task = serializers.CharField()
    failed_at = serializers.DateTimeField()
    error = serializers.CharField(allow_blank=True)
    request_id = serializers.CharField(allow_blank=True)


class DelayedJobSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    task = serializers.CharField()
    attempts = serializers.IntegerField()
    next_at = serializers.DateTimeField()
    error = serializers.CharField(help_text="The address, and why it was not reached.")


class BackupSerializer(serializers.Serializer[Any]):
    taken_at = serializers.DateTimeField(allow_null=True)
    size_bytes = serializers.IntegerField(allow_null=True)
    path = serializers.CharField(allow_blank=True, help_text="Only for an operator.")
    error = serializers.CharField(allow_blank=True, help_text="Only for an operator.")
    has_failed = serializers.BooleanField()
    is_running = serializers.BooleanField()
    lacking_count = serializers.IntegerField(help_text="Files that the last backup found missing or corrupt.")
    is_encrypted = serializers.BooleanField()
    shares_disk = serializers.BooleanField(help_text="The backup folder is on the data's disk. False on a demo.")


class DiskSerializer(serializers.Serializer[Any]):
    free_bytes = serializers.IntegerField()
    total_bytes = serializers.IntegerField()


class StampStandingSerializer(serializers.Serializer[Any]):
    host = serializers.CharField()
    asked_at = serializers.DateTimeField()
    fault = serializers.CharField(allow_blank=True, help_text=f"Empty, or one of: {', '.join(StampFault.values)}.")
    unstamped_count = serializers.IntegerField(help_text="The station's documents, of reports of the last 30 days.")
    lacks_validation_data = serializers.BooleanField(help_text="Of the station's newest stamped document.")


class SystemStatusSerializer(serializers.Serializer[Any]):
    warnings = serializers.ListField(child=serializers.CharField(), help_text="Empty when all is well.")
    advice = serializers.ListField(child=serializers.CharField(), help_text="Risks in the set-up, and their remedies.")
    database = DatabaseSerializer()
    queue = QueueSerializer()
    failed_count = serializers.IntegerField()
    failed_jobs = FailedJobSerializer(many=True, help_text=f"The newest {status.MOST_LISTED}.")
    delayed_jobs = DelayedJobSerializer(many=True, help_text="Mail that will be tried again.")
    backup = BackupSerializer()
    disk = DiskSerializer()
    time_stamps = StampStandingSerializer(allow_null=True, help_text="Null with no time-stamp authority.")


class RetriedSerializer(serializers.Serializer[Any]):
    retried = serializers.IntegerField()


class SystemStatus(Endpoint):
    roles = status.KEEPERS

    @extend_schema(responses=SystemStatusSerializer)
    def get(self, request: Request) -> Response:
        """Database, broker, workers, failed jobs, last backup, disk and time-stamp authority."""
        found, stamps = status.look(self.user), authority.standing(self.user)
        warnings = [*found.warnings, *(stamps.warnings if stamps else ())]
        warnings += filter(None, [approvals.warning(self.user.station)])
        told = {"warnings": warnings, "advice": found.advice, "time_stamps": stamps}
        return Response(SystemStatusSerializer(vars(found) | told).data)


class RetryAll(Endpoint):
    roles = status.KEEPERS

    @extend_schema(operation_id="status_jobs_retry_all", request=None, responses=RetriedSerializer)
    def post(self, request: Request) -> Response:
        """Send every failed job again."""
        return Response({"retried": status.retry(self.user)})


class Retry(Endpoint):
    roles = status.KEEPERS

    @extend_schema(request=None, responses=RetriedSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Send one failed job again, or a delayed one now."""
        return Response({"retried": status.retry(self.user, pk)})


class BackUp(Endpoint):
    roles = (Role.OPERATOR,)

    @extend_schema(request=None, responses={202: None})
    def post(self, request: Request) -> Response:
        """Order a backup into the server's backup folder. The status shows when it is done."""
        status.back_up_now(self.user)
        return Response(status=202)
