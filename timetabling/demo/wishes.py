"""The demo's adjustments, and what its departments ask of particular exams."""

from collections.abc import Iterator
from random import Random

from timetabling.demo.estate import LAB_SEATS
from timetabling.tables.rows import AdjustmentRow, LinkRow, RequestRow
from timetabling.tables.term import TermTables

# The fifth day is an observance and the tenth afternoon a fixture; nothing is fixed on either.
_OBSERVANCE, _FIXTURE = 8, 19
_WINDOW = range(10, 18)
_EXAMS_PER_ROUND = 100


def add_adjustments(tables: TermTables, random: Random) -> None:
    """For about one student in twelve. The first few cover every kind."""
    profiles = [
        (30, [("extra_time", "25")]),
        (8, [("extra_time", "25"), ("rest_breaks", "10"), ("room_type", "quiet")]),
        (5, [("mornings_only", "")]),
        (4, [("afternoons_only", "")]),
        (7, [("no_two_in_a_day", ""), ("extra_time", "25")]),
        (4, [("no_consecutive", "")]),
        (5, [("unavailable", tables.periods[_OBSERVANCE].date.isoformat())]),
        (2, [("unavailable", tables.periods[_FIXTURE].period)]),
        (4, [("room_type", "accessible")]),
        (5, [("room_type", "computer"), ("extra_time", "25")]),
        (2, [("extra_time", "50"), ("room_type", "quiet")]),
        (6, [("rest_breaks", "5")]),
    ]
    weights, needs = zip(*profiles, strict=True)
    everyone = len(tables.students)
    students = random.sample(tables.students, min(everyone, max(len(needs), everyone // 12)))
    drawn = [*needs, *random.choices(needs, weights, k=len(students))]
    for student, profile in zip(students, drawn, strict=False):
        tables.adjustments += [AdjustmentRow(student.student, *need) for need in profile]


def add_requests(tables: TermTables, sitters: list[set[str]], random: Random) -> None:
    """Each round makes one request of every kind. `sitters` are the students of each exam."""
    smaller = _unrelated_exams(tables, sitters, random)
    halls = [room for room in tables.rooms if not room.type and room.seats >= 2 * LAB_SEATS]
    codes = [period.period for period in tables.periods]
    for turn in range(max(1, len(tables.exams) // _EXAMS_PER_ROUND)):
        hall = halls[turn % len(halls)].room
        requests = (
            [("only", codes[_WINDOW[turn % len(_WINDOW)]], "")],
            [("only", codes[period], "") for period in _WINDOW],
            [("never", code, "") for code in codes[:2]],
            [("40", code, "") for code in codes[-6:]],
            [("only", "", hall)],
            [("never", "", hall)],
        )
        for rows, exam in zip(requests, smaller, strict=False):
            tables.requests += [RequestRow(tables.exams[exam].exam, *row) for row in rows]
        for relation in ("same_period", "directly_before", "different_period"):
            pair = [tables.exams[exam].exam for _, exam in zip(range(2), smaller, strict=False)]
            if len(pair) == 2:
                tables.links.append(LinkRow(pair[0], relation, pair[1]))


def add_room_needs(tables: TermTables, sitters: list[set[str]]) -> None:
    """Some papers are sat at computers, and some need a room to themselves."""
    requested = {request.exam for request in tables.requests}
    linked = {code for link in tables.links for code in (link.exam, link.other)}
    for position, exam in enumerate(tables.exams):
        if exam.exam in requested or exam.exam in linked:
            continue
        size = len(sitters[position])
        if position % 19 == 5 and size <= 1.5 * LAB_SEATS:
            tables.exams[position] = exam._replace(room_type=("computer",))
        elif position % 37 == 6 and size <= 2 * LAB_SEATS:
            tables.exams[position] = exam._replace(exclusive=True, max_rooms=1)


def _unrelated_exams(tables: TermTables, sitters: list[set[str]], random: Random) -> Iterator[int]:
    """Smaller exams, each once, and never two running that share a student."""
    linked = {code for link in tables.links for code in (link.exam, link.other)}
    previous: set[str] = set()
    for exam in random.sample(range(len(sitters)), len(sitters)):
        fits = 0 < len(sitters[exam]) <= 1.5 * LAB_SEATS and tables.exams[exam].exam not in linked
        if fits and previous.isdisjoint(sitters[exam]):
            previous = sitters[exam]
            yield exam
