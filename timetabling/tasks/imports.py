from celery import shared_task

from timetabling.importing.uploads import requests, work


@shared_task(name=requests.TASK)
def work_on_upload(upload_id: int) -> None:
    work.work_on_upload(upload_id)
