from typing import Any

from django.core.management.base import CommandParser

from solver.errors import InputError
from timetabling.management.operator import OperatorCommand
from timetabling.management.terms import find_term
from timetabling.models import Term
from timetabling.operating.embedded import require_migrated
from timetabling.operating.purge import purge_term, why_not_purge


class Command(OperatorCommand):
    help = "Delete a finished term's students, timetables and all other personal data, for good."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("term", help="its name or code")
        parser.add_argument("--yes", action="store_true", help="do not ask for confirmation")
        parser.add_argument("--unfinished", action="store_true", help="even if it is not over")

    def handle(self, *args: Any, term: str, yes: bool, unfinished: bool, **options: Any) -> None:
        require_migrated()
        if (found := find_term(term)) is None:
            known = ", ".join(Term.objects.values_list("code", flat=True)) or "none"
            raise InputError(f"There is no term {term!r}. The terms are: {known}.")
        if not unfinished and (refusal := why_not_purge(found)):
            raise InputError(f"{refusal} Add --unfinished to purge it all the same.")
        if not yes and not self.confirmed(found):
            raise InputError("Nothing was purged. Type the term's name when asked, or add --yes.")
        rows = purge_term(found, None, unfinished=unfinished)
        self.say(f"Purged {found}: {rows:,} rows deleted.")

    def confirmed(self, term: Term) -> bool:
        try:
            return input(f"This cannot be undone. Type “{term}” to go on: ").strip() == term.name
        except EOFError:
            return False
