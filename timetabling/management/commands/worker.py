import threading
from typing import Any

from django.core.management.base import CommandParser

from timetabling.management.operator import OperatorCommand
from timetabling.models import Worker
from timetabling.operating.processes import until_stopped, workers
from timetabling.operating.working import work


class Command(OperatorCommand):
    help = "Do the work that pages hand off: solves, and other jobs such as imports and mail."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--queue", choices=Worker.Queue.values, help="default: a process for each"
        )

    def handle(self, *args: Any, queue: str | None, **options: Any) -> None:
        if queue:
            work(queue)
            return
        with until_stopped(), workers():
            threading.Event().wait()
