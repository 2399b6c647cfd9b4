from django.urls import path

from frontend.api import operations as endpoints
from frontend.views import operations

pages = [
    path("healthz", operations.health, name="health"),
    path("admin/status/", operations.system_status, name="status"),
    path("admin/status/jobs/retry/", operations.retry_jobs, name="jobs-retry"),
    path("admin/status/jobs/<int:pk>/retry/", operations.retry_jobs, name="job-retry"),
    path("admin/status/backup/", operations.back_up, name="backup"),
]
api = [
    path("status/", endpoints.SystemStatus.as_view(), name="status"),
    path("status/jobs/retry/", endpoints.RetryAll.as_view(), name="jobs-retry"),
    path("status/jobs/<int:pk>/retry/", endpoints.Retry.as_view(), name="job-retry"),
    path("status/backup/", endpoints.BackUp.as_view(), name="backup"),
]
