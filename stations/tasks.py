from celery import shared_task

from stations import jobs


@shared_task
def sweep() -> None:
    jobs.sweep()
