from typing import Any

from django.conf import settings
from django.core.management.base import CommandParser

from solver.errors import InputError
from timetabling.demo.accounts import refuse_demo_data
from timetabling.management.operator import OperatorCommand
from timetabling.operating import embedded
from timetabling.operating.administrator import needs_administrator
from timetabling.operating.processes import until_stopped

LOOPBACK = ("127.0.0.1", "localhost", "::1")


class Command(OperatorCommand):
    help = "Run Examplan on this machine for your own data: the pages and the workers together."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="default: this machine only")
        parser.add_argument("--port", type=int, default=settings.PORT, help="default: PORT or 8000")

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        if host not in LOOPBACK and settings.SITE_URL.startswith("http://127.0.0.1:"):
            raise InputError("To serve other machines, set EXAMPLAN_URL to the address they use.")
        with until_stopped(), embedded.reserve(host, port) as listener:
            embedded.migrate()
            refuse_demo_data()
            if needs_administrator():
                self.ask_for_administrator()
            embedded.serve(listener, self.announce)

    def announce(self) -> None:
        self.say(f"Examplan is at {settings.SITE_URL}/", "Press Ctrl-C to stop.")
        if settings.EMBEDDED:
            self.say(f"Its data is in {settings.HOME}")
        if needs_administrator():
            self.offer_setup_link()
