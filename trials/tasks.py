from stations import jobs
from stations.models import Job
from trials import results
from trials.impact import judge_again

# A worker finds tasks through this module.
__all__ = ["compute_result", "judge_again"]


@jobs.task
def compute_result(job: Job) -> None:
    results.refresh(job.arguments["inspection"])
