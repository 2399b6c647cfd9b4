from celery import shared_task

from stations.identity.passwords import mail_link
from stations.notices import mail_notices
from stations.operation import jobs
from stations.operation.backups import taking
from stations.operation.backups.job import back_up_now

__all__ = ["back_up_daily", "back_up_now", "mail_link", "mail_notices", "sweep"]


@shared_task
def sweep() -> None:
    jobs.sweep()


@shared_task
def back_up_daily() -> None:
    taking.back_up_daily()
