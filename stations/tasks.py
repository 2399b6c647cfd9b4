from stations.identity.passwords import mail_link
from stations.notices import mail_notices
from stations.operation import jobs
from stations.operation.backups import taking
from stations.operation.backups.job import back_up_now
from stations.operation.jobs import sweep_by_the_clock as sweep

__all__ = ["back_up_daily", "back_up_now", "mail_link", "mail_notices", "sweep"]


@jobs.periodic("stations.tasks.back_up_daily")
def back_up_daily() -> None:
    taking.back_up_daily()
