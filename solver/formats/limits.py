"""The largest exam benchmark file that is read. Each is well beyond any real university."""

from solver.errors import InputError

MOST_EXAMS = 20_000
MOST_PERIODS = 500
MOST_ROOMS = 2_000
MOST_EXAMS_EACH = 200
MOST_MINUTES = 1_440
MOST_SEATS = 1_000_000
MOST_WEIGHT = 1_000_000


def refuse_over(file: str, what: str, found: int, most: int) -> None:
    if found > most:
        raise InputError(f"{file} has {found:,} {what}; the limit is {most:,}.")
