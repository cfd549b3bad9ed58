"""Mail to students and heads."""

from timetabling.celery import app
from timetabling.publishing import alerts, notices


@app.task(name=notices.TASK)
def send_notices(version_id: int) -> None:
    notices.send_notices(version_id)


@app.task(name=alerts.TASK)
def send_alerts() -> None:
    alerts.send_alerts()
