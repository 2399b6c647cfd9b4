from celery import shared_task

from stations import jobs
from stations.backups import taking
from stations.backups.job import back_up_now
from stations.notices import mail_notices
from stations.passwords import mail_link

__all__ = ["back_up_daily", "back_up_now", "mail_link", "mail_notices", "sweep"]


@shared_task
def sweep() -> None:
    jobs.sweep()


@shared_task
def back_up_daily() -> None:
    taking.back_up_daily()
