from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from solver.errors import InputError
from timetabling.importing import Report, add_reading_options, read_table, reading_options
from timetabling.importing.schema import all_tables
from timetabling.importing.writing import csv_text
from timetabling.management.reading import print_warnings


class Command(BaseCommand):
    help = "Print one table of a spreadsheet in its clean form, as CSV. Needs no database."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help="a CSV file, workbook, ZIP or folder")
        parser.add_argument("--table", required=True, choices=list(all_tables()), metavar="NAME",
                            help=f"one of: {', '.join(all_tables())}")  # fmt: skip
        add_reading_options(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        report = Report()
        try:
            rows = read_table(
                options["file"], options["table"], reading_options(options), report=report
            )
        except InputError as error:
            raise CommandError(str(error), returncode=2) from None
        finally:
            print_warnings(self, report)
        if reconfigure := getattr(self.stdout, "reconfigure", None):
            reconfigure(encoding="utf-8", newline="\n")  # a table is data, whatever the locale
        self.stdout.write(csv_text(all_tables()[options["table"]].fields, rows), ending="")
