"""What makes one usable teaching timetable worse than another."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solver.teaching.problem import Problem
from solver.teaching.violations import SOFT_RULES, Violation, counted
from solver.teaching.week import Week, alone


def rules_in_force(problem: Problem) -> list[str]:
    """The competition's four, and each kind of preference that some teacher has."""
    stated = {
        "preferred_times": any(teacher.preferred_periods for teacher in problem.teachers),
        "preferred_rooms": any(teacher.preferred_rooms for teacher in problem.teachers),
    }
    return [rule for rule in SOFT_RULES if stated.get(rule, True)]


def soft_violations(week: Week) -> Iterator[Violation]:
    """A rule whose weight is 0 is off, and reports nothing."""
    for finder in (_by_lecture, _by_course, _isolated_lectures):
        for violation in finder(week):
            if weight := getattr(week.problem.weights, violation.rule):
                yield replace(violation, cost=weight * violation.count)


def _by_lecture(week: Week) -> Iterator[Violation]:
    problem = week.problem
    for lecture, position, period, room in week:
        course, room_code = problem.courses[position], problem.rooms[room].code
        place = (position,), (lecture,), period, room
        if standing := int(problem.standing[position, room]):
            message = f"Room {room_code} is {counted(standing, 'seat')} short for {course.code}."
            yield Violation("room_capacity", message, standing, 0, *place)
        for each in sorted(set(course.teachers)):
            teacher = problem.teachers[each]
            if teacher.preferred_periods and period not in teacher.preferred_periods:
                message = f"{teacher.code} prefers another time for {course.code}."
                yield Violation("preferred_times", message, 1, 0, *place, teachers=(each,))
            if teacher.preferred_rooms and room not in teacher.preferred_rooms:
                message = f"{teacher.code} prefers another room than {room_code} for {course.code}."
                yield Violation("preferred_rooms", message, 1, 0, *place, teachers=(each,))


def _by_course(week: Week) -> Iterator[Violation]:
    for position, (course, held) in enumerate(zip(week.problem.courses, week.held, strict=True)):
        about = (position,), tuple(booking.lecture for booking in held.values())
        days = len({period // week.problem.slots for period in held})
        if days < course.min_days:
            message = f"{course.code} is on {counted(days, 'day')} and wants {course.min_days}."
            yield Violation("min_working_days", message, course.min_days - days, 0, *about)
        if (rooms := len({booking.room for booking in held.values()})) > 1:
            message = f"{course.code} is taught in {rooms} rooms."
            yield Violation("room_stability", message, rooms - 1, 0, *about)


def _isolated_lectures(week: Week) -> Iterator[Violation]:
    problem = week.problem
    load = week.load(range(len(problem.curricula)))
    for curriculum, day, slot in np.argwhere((load > 0) & alone(load)).tolist():
        period = day * problem.slots + slot
        for course in problem.curriculum_courses[curriculum]:
            if booking := week.held[course].get(period):
                yield Violation(
                    "curriculum_compactness",
                    f"Curriculum {problem.curricula[curriculum].code} has nothing just before or "
                    f"after {problem.courses[course].code}.",
                    courses=(course,),
                    lectures=(booking.lecture,),
                    period=period,
                    curricula=(curriculum,),
                )
