"""`examplan score INPUT SOLUTION`"""

from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from timetabling.management.terminal.command import VerdictCommand
from timetabling.management.terminal.display import Display
from timetabling.management.terminal.formats import open_instance
from timetabling.management.terminal.instance import Verdict


class Command(VerdictCommand):
    help = "Score a timetable. Exits with 0 if it is feasible, 1 if not, and 2 for bad input."

    def add_own_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("solution", type=Path, metavar="SOLUTION", help="as `solve` writes it")

    def work(self, arguments: dict[str, Any], display: Display) -> tuple[Verdict, dict[str, Any]]:
        instance = open_instance(arguments["input"], arguments)
        display.opened(arguments["input"].name, instance)
        verdict = instance.judge_file(arguments["solution"])
        display.verdict(verdict)
        return verdict, {}
