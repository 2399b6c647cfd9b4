from django.urls import path

from frontend.api import operation as endpoints
from frontend.views import operation

pages = [
    path("healthz", operation.health, name="health"),
    path("admin/status/", operation.system_status, name="status"),
    path("admin/status/jobs/retry/", operation.retry_jobs, name="jobs-retry"),
    path("admin/status/jobs/<int:pk>/retry/", operation.retry_jobs, name="job-retry"),
    path("admin/status/backup/", operation.back_up, name="backup"),
]
api = [
    path("status/", endpoints.SystemStatus.as_view(), name="status"),
    path("status/jobs/retry/", endpoints.RetryAll.as_view(), name="jobs-retry"),
    path("status/jobs/<int:pk>/retry/", endpoints.Retry.as_view(), name="job-retry"),
    path("status/backup/", endpoints.BackUp.as_view(), name="backup"),
]
