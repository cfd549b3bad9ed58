from datetime import timedelta

from django.db import OperationalError, connection
from django.utils import timezone

from timetabling.models import Worker


def test_it_counts_only_workers_heard_from_lately(db, client):
    Worker.objects.create(name="a", queue="jobs", seen_at=timezone.now())
    Worker.objects.create(name="b", queue="solves", seen_at=timezone.now() - timedelta(minutes=5))
    expected = {"status": "degraded", "database": "ok", "workers": {"solves": 0, "jobs": 1}}
    assert client.get("/healthz").json() == expected
    Worker.objects.update(seen_at=timezone.now())
    assert client.get("/healthz").json()["status"] == "ok"


def test_it_fails_when_the_database_does(db, client):
    def refuse(*_):
        raise OperationalError

    with connection.execute_wrapper(refuse):
        response = client.get("/healthz")
    assert (response.status_code, response.json()["database"]) == (503, "unreachable")
