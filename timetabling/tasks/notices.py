"""Mail to students."""

from timetabling.celery import app
from timetabling.publishing import notices, queries


@app.task(name=notices.TASK)
def send_notices(version_id: int) -> None:
    notices.send_notices(version_id)


@app.task(name=queries.TASK, autoretry_for=[ConnectionRefusedError], retry_backoff=60)
def announce_answer(query_id: int) -> None:
    queries.announce_answer(query_id)
