from stations import jobs
from stations.models import Job
from trials import results


@jobs.task
def compute_result(job: Job) -> None:
    results.refresh(job.arguments["inspection"])
