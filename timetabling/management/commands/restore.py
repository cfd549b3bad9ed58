from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from timetabling.management.operator import OperatorCommand
from timetabling.operating.restore import restore_backup


class Command(OperatorCommand):
    help = "Load a backup into SQLite or PostgreSQL. Stop the web processes and workers first."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="what `examplan backup` wrote")
        parser.add_argument("--replace", action="store_true", help="overwrite existing data")

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        restored = restore_backup(file, replace=replace)
        self.say(f"Restored {restored.rows:,} rows from {file}.")
        if restored.demo_accounts:
            self.say("The demo's sign-ins were left out. Run `examplan administrator` to make one.")
