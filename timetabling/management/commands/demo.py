from typing import Any

from django.conf import settings
from django.core.management.base import CommandParser

from solver.errors import InputError
from timetabling.demo.accounts import sign_ins
from timetabling.demo.loading import load_demo
from timetabling.management.operator import OperatorCommand
from timetabling.models import DemoAccount, Term, User
from timetabling.operating import embedded
from timetabling.operating.processes import until_stopped


class Command(OperatorCommand):
    help = "Try Examplan with a generated university. Only this machine can reach it."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=settings.PORT, help="default: PORT or 8000")
        parser.add_argument("--students", type=int, default=4000, help="its size, on the first run")
        parser.add_argument(
            "--seed", type=int, default=1, help="which university, on the first run"
        )

    def handle(self, *args: Any, port: int, students: int, seed: int, **options: Any) -> None:
        with until_stopped(), embedded.reserve("127.0.0.1", port) as listener:
            embedded.migrate()
            if not DemoAccount.objects.exists():
                if Term.objects.exists() or User.objects.exists():
                    raise InputError(
                        f"{settings.HOME} holds data that is not the demo's. "
                        "Give the demo a folder of its own with EXAMPLAN_HOME."
                    )
                load_demo(students=students, seed=seed, say=self.say)
            embedded.serve(listener, self.announce)

    def announce(self) -> None:
        self.say(
            f"\nThe demo is at {settings.SITE_URL}/\n",
            *(f"{each.role}: {each.username} {each.password}" for each in sign_ins()),
            f"\nIts data is in {settings.HOME}",
            "Press Ctrl-C to stop.",
        )
