"""What makes a teaching timetable unusable."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from solver.teaching.problem import Problem
from solver.teaching.solution import Start
from solver.teaching.violations import Violation, counted
from solver.teaching.week import Booking, Week


def hard_violations(week: Week) -> Iterator[Violation]:
    yield from _lectures(week)
    yield from _conflicts(week)
    yield from _room_occupation(week)
    problem = week.problem
    for booking in week:
        code = problem.courses[booking.course].code
        if not problem.available[booking.course, booking.period]:
            yield _about([booking], "availability", f"{code} cannot be taught at this time.")
        if not problem.suitable[booking.course, booking.room]:
            message = f"Room {problem.rooms[booking.room].code} does not suit {code}."
            yield _about([booking], "room_suitability", message)
    for booking in week.repeats:
        message = f"{problem.courses[booking.course].code} has two lectures at once."
        yield _about([booking], "unusable_line", message)
    for message in week.solution.unusable:
        yield Violation("unusable_line", message)


def broken_by_pins(problem: Problem, start: Start) -> list[Violation]:
    """What no search can mend."""
    week = Week(problem, start.pins_alone(problem))
    return [each for each in hard_violations(week) if each.rule != "lectures"]


def _about(bookings: list[Booking], rule: str, message: str, count: int = 1) -> Violation:
    lectures, courses, periods, rooms = zip(*bookings, strict=True)
    return Violation(rule, message, count, 0, courses, lectures, periods[0], rooms[0])


def _lectures(week: Week) -> Iterator[Violation]:
    for position, (course, held) in enumerate(zip(week.problem.courses, week.held, strict=True)):
        if wrong := abs(len(held) - course.lectures):
            placed = {booking.lecture for booking in held.values()}
            yield Violation(
                "lectures",
                f"{course.code} needs {counted(course.lectures, 'lecture')} and has {len(held)}.",
                count=wrong,
                courses=(position,),
                lectures=tuple(sorted(set(week.problem.lectures_of(position)) - placed)),
            )


def _conflicts(week: Week) -> Iterator[Violation]:
    """One for each pair of courses and period, however many people they share."""
    problem = week.problem
    for period in range(problem.periods):
        present = np.flatnonzero(week.taught[:, period])
        pairs = present[np.argwhere(np.triu(problem.conflicts[np.ix_(present, present)]))]
        for first, second in pairs.tolist():
            one, other = problem.courses[first], problem.courses[second]
            teachers = sorted(set(one.teachers) & set(other.teachers))
            curricula = sorted(problem.course_curricula[first] & problem.course_curricula[second])
            shared = (
                f"teacher {problem.teachers[teachers[0]].code}"
                if teachers
                else f"curriculum {problem.curricula[curricula[0]].code}"
            )
            yield Violation(
                "conflicts",
                f"{one.code} and {other.code} are at the same time and share {shared}.",
                courses=(first, second),
                lectures=(week.held[first][period].lecture, week.held[second][period].lecture),
                period=period,
                teachers=tuple(teachers),
                curricula=tuple(curricula),
            )


def _room_occupation(week: Week) -> Iterator[Violation]:
    booked = defaultdict(list)
    for booking in week:
        booked[booking.period, booking.room].append(booking)
    for (_, room), bookings in booked.items():
        if len(bookings) > 1:
            codes = " and ".join(week.problem.courses[each.course].code for each in bookings)
            message = f"{codes} are in room {week.problem.rooms[room].code} at the same time."
            yield _about(bookings, "room_occupation", message, len(bookings) - 1)
