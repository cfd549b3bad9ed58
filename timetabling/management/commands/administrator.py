from typing import Any

from solver.errors import InputError
from timetabling.management.operator import OperatorCommand
from timetabling.operating.administrator import needs_administrator
from timetabling.operating.embedded import require_migrated


class Command(OperatorCommand):
    help = "Create an administrator. With no terminal, print a link that creates the first."

    def handle(self, *args: Any, **options: Any) -> None:
        require_migrated()
        if self.ask_for_administrator():
            return
        if not needs_administrator():
            raise InputError(
                "There is an administrator already. To add one, run this at a terminal."
            )
        self.offer_setup_link()
