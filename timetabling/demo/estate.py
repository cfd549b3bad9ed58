"""The demo's exam weeks and rooms, sized to its enrolments."""

import datetime as dt
import math
from collections.abc import Iterator
from itertools import count, cycle, islice

from timetabling.demo import names
from timetabling.tables.rows import ClosureRow, PeriodRow, RoomRow
from timetabling.tables.term import TermTables

DAYS = 15
LAB_SEATS = 60
# Seats for each sitting of an average period. Well above 1, so that rooms never decide feasibility.
SPARE = 2.4
_HALLS = (
    ("Great Hall", 320),
    ("Sports Hall", 280),
    ("Assembly Room", 200),
    ("Gallery", 160),
    ("Drill Hall", 140),
    ("Long Room", 120),
    ("Reading Room", 90),
    ("Studio", 80),
    ("Seminar Room A", 60),
    ("Seminar Room B", 48),
    ("Seminar Room C", 40),
)


def periods(first_day: dt.date) -> list[PeriodRow]:
    """Two a weekday, far enough apart for the longest extra time."""
    dates = (first_day + dt.timedelta(days) for days in count())
    return [
        PeriodRow(f"D{day:02}-{half}", date, start, 180, 10 if day == DAYS else 0)
        for day, date in enumerate(islice((d for d in dates if d.weekday() < 5), DAYS), 1)
        for half, start in (("AM", dt.time(9, 0)), ("PM", dt.time(14, 0)))
    ]


def add_rooms(tables: TermTables, sizes: list[int]) -> None:
    """`sizes` are the exams' numbers of students."""
    wanted = max(SPARE * sum(sizes) / len(tables.periods), 1.8 * max(sizes))
    halls = _halls()
    while wanted > 0 or len(tables.rooms) < 4:
        tables.rooms.append(next(halls))
        wanted -= tables.rooms[-1].seats
    for block in range(math.ceil(len(tables.students) / 4000)):
        building, site = _building(block + 1), names.SITES[block % len(names.SITES)]
        tables.rooms += [
            RoomRow(f"{building} {name}", seats, types, penalty, site)
            for name, seats, types, penalty in (
                ("Computer Lab 1", LAB_SEATS, ("computer",), 0),
                ("Computer Lab 2", LAB_SEATS, ("computer",), 0),
                ("Quiet Room", 30, ("quiet",), 0),
                ("Ground Floor Room", 24, ("accessible", "quiet"), 0),
                ("Assistive Technology Suite", 20, ("accessible", "computer", "quiet"), 5),
            )
        ]
    sports_halls = [room for room in tables.rooms if "Sports Hall" in room.room]
    tables.closures += [
        ClosureRow(room.room, period.period)
        for position, room in enumerate(sports_halls)
        for period in tables.periods[2 * ((7 + position) % DAYS) :][:2]
    ]


def _halls() -> Iterator[RoomRow]:
    for position, (name, seats) in enumerate(cycle(_HALLS)):
        block = position // len(_HALLS)
        site = names.SITES[(block + (name in ("Sports Hall", "Drill Hall"))) % len(names.SITES)]
        yield RoomRow(
            room=f"{_building(block)} {name}" if block else name,
            seats=seats,
            penalty=15 if name == "Drill Hall" else 0,
            site=site,
        )


def _building(block: int) -> str:
    lap, position = divmod(block - 1, len(names.BUILDINGS))
    return names.BUILDINGS[position] + (f" {lap + 1}" if lap else "")
