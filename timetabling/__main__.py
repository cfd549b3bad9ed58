"""The `examplan` command."""

import os
import sys

from django.core.management import execute_from_command_line, load_command_class

# These work on files alone, so they skip the settings: no database and no data folder.
FILE_COMMANDS = ("read", "score", "solve")


def main() -> None:
    arguments = ["examplan", *sys.argv[1:]]
    if arguments[1:] and arguments[1] in FILE_COMMANDS:
        load_command_class("timetabling", arguments[1]).run_from_argv(arguments)
        return
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "timetabling.settings")
    execute_from_command_line(arguments)


if __name__ == "__main__":
    main()
