"""What the commands that read tables have in common."""

from django.core.management import BaseCommand

from timetabling.importing import Report


def print_warnings(command: BaseCommand, report: Report) -> None:
    lines = [*map(str, report.warnings)]
    if more := report.warning_count - len(lines):
        lines.append(f"and {more:,} more")
    for line in lines:
        command.stderr.write(f"Warning: {line}", command.style.WARNING)
