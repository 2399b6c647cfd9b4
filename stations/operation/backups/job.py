"""The job behind the status page's “Back up now”."""

from stations.models import Job
from stations.operation import jobs
from stations.operation.backups import taking


@jobs.named("back_up_now", formerly="stations.tasks.back_up_now")
def back_up_now(job: Job) -> None:
    taking.back_up_to_folder("manual")
