"""Whether the database answers and the workers are alive."""

from dataclasses import dataclass

from django.db import Error

from timetabling.models import Worker


@dataclass(frozen=True)
class Health:
    """`status` is `ok`, `degraded` (pages work, but a queue has no worker) or `down`."""

    status: str
    database: str
    workers: dict[str, int]


def health() -> Health:
    try:
        workers = {queue: Worker.objects.alive(queue).count() for queue in Worker.Queue.values}
    except Error:
        return Health("down", "unreachable", {})
    return Health("ok" if all(workers.values()) else "degraded", "ok", workers)
