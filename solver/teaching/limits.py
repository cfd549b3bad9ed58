"""The largest teaching week that is accepted. Each is well beyond any published instance."""

from solver.errors import InputError

MOST_DAYS = 31
MOST_SLOTS = 96
MOST_PERIODS = 500
MOST_COURSES = 5_000
MOST_LECTURES = 50_000
MOST_ROOMS = 1_000
MOST_TEACHERS = 20_000
MOST_CURRICULA = 20_000
MOST_PEOPLE = 100_000
MOST_WEIGHT = 100_000


def check(what: str, value: int, most: int, least: int = 0) -> None:
    if not least <= value <= most:
        raise InputError(f"{what} must be from {least} to {most:,}, not {value:,}.")
