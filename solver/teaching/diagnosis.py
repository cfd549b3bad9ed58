"""Finds, before any search, why a teaching week cannot be timetabled or will disappoint."""

from collections.abc import Iterable, Iterator

import numpy as np

from solver.search.findings import Finding
from solver.teaching.hard_rules import broken_by_pins
from solver.teaching.problem import Problem
from solver.teaching.shortages import crowded_clique, shortage
from solver.teaching.solution import Start
from solver.teaching.violations import counted

MOST_NAMED = 8


def diagnose(problem: Problem, start: Start | None = None) -> list[Finding]:
    """Impossibilities first, then warnings. Finding none does not prove that a timetable exists."""
    findings = list(_courses(problem))
    hopeless = {code for each in findings for code in each.subjects}
    for finder in (_groups, _rooms):
        # A course that fails alone fails in every company, which would only repeat the news.
        findings += [each for each in finder(problem) if hopeless.isdisjoint(each.subjects)]
    if not findings:
        findings += _cliques(problem)
    if start:
        findings += _pins(problem, start)
    return [*findings, *_warnings(problem)]


def _codes(problem: Problem, courses: Iterable[int]) -> tuple[str, ...]:
    return tuple(problem.courses[course].code for course in courses)


def _listed(codes: tuple[str, ...]) -> str:
    more = f" and {len(codes) - MOST_NAMED} more" if len(codes) > MOST_NAMED else ""
    return ", ".join(codes[:MOST_NAMED]) + more


def _courses(problem: Problem) -> Iterator[Finding]:
    if not problem.rooms and len(problem.lecture_course):
        every = _codes(problem, range(len(problem.courses)))
        yield Finding("no_rooms", "There are no rooms.", "Add the teaching rooms.", "rooms", every)
        return
    for position, course in enumerate(problem.courses):
        if course.lectures > (free := int(problem.available[position].sum())):
            yield Finding(
                "too_few_periods",
                f"{course.code} has {counted(course.lectures, 'lecture')}, but it and its teachers "
                f"are available in {counted(free, 'period')}.",
                "Make more periods available, or give the course fewer lectures.",
                "unavailability",
                (course.code,),
            )
        if course.lectures and not problem.suitable[position].any():
            message = f"No room suits {course.code}."
            remedy = "Allow the course at least one room."
            yield Finding("no_suitable_room", message, remedy, "rooms", (course.code,))


def _overfull(
    problem: Problem, courses: list[int], who: str, kind: str, table: str
) -> list[Finding]:
    """For courses of which no two may meet: do their lectures outnumber their periods?"""
    found = shortage(problem.lecture_counts[courses], problem.available[courses], 1)
    if not found:
        return []
    codes = _codes(problem, (courses[each] for each in found.claimants))
    message = (
        f"{who}: {_listed(codes)} need {counted(found.needed, 'separate period')}, "
        f"but can use only {found.offered}."
    )
    remedy = "Make more periods available to them, or part some of these courses."
    return [Finding(kind, message, remedy, table, codes)]


def _groups(problem: Problem) -> Iterator[Finding]:
    for teacher, courses in zip(problem.teachers, problem.teacher_courses, strict=True):
        who = f"Teacher {teacher.code}"
        yield from _overfull(problem, courses, who, "teacher_overloaded", "teachers")
    for curriculum, courses in zip(problem.curricula, problem.curriculum_courses, strict=True):
        who = f"Curriculum {curriculum.code}"
        yield from _overfull(problem, courses, who, "curriculum_overloaded", "curricula")


def _cliques(problem: Problem) -> list[Finding]:
    courses = crowded_clique(problem.conflicts, problem.lecture_counts)
    who = "Any two of these share a teacher or a curriculum"
    return _overfull(problem, courses, who, "too_many_conflicts", "curricula")


def _rooms(problem: Problem) -> Iterator[Finding]:
    usable = int(problem.available[problem.lecture_counts > 0].any(axis=0).sum())
    claims = (problem.suitable, usable), (problem.available, len(problem.rooms))
    for options, capacity in claims:
        if found := shortage(problem.lecture_counts, options, capacity):
            codes = _codes(problem, found.claimants)
            yield Finding(
                "too_few_rooms",
                f"{_listed(codes)} have {counted(found.needed, 'lecture')}, but the rooms and "
                f"periods open to them hold {found.offered:,}.",
                "Add rooms or periods, or let these courses use more of them.",
                "rooms",
                codes,
            )
            return


def _pins(problem: Problem, start: Start) -> Iterator[Finding]:
    start.check_fits(problem)
    for violation in broken_by_pins(problem, start):
        message = f"Among the pinned lectures: {violation.message}"
        codes = _codes(problem, violation.courses)
        yield Finding("pins", message, "Unpin or move the lecture.", "lectures", codes)


def _warnings(problem: Problem) -> Iterator[Finding]:
    by_day = problem.available.reshape(len(problem.courses), problem.days, problem.slots)
    most_days = np.minimum(by_day.any(axis=2).sum(axis=1), problem.lecture_counts)
    for position, course in enumerate(problem.courses):
        standing = problem.standing[position, problem.suitable[position]]
        if course.lectures and len(standing) and standing.min():
            message = (
                f"{course.code} has {counted(course.students, 'student')}, but the largest room "
                f"that suits it seats {course.students - standing.min():,}."
            )
            remedy = "Add a larger room, or divide the course."
            yield Finding("no_large_room", message, remedy, "rooms", (course.code,), False)
        if course.min_days > most_days[position]:
            message = (
                f"{course.code} should be spread over {counted(course.min_days, 'day')}, but its "
                f"lectures and availability allow {most_days[position]}."
            )
            remedy = "Lower its minimum days, or make more days available."
            yield Finding("too_few_days", message, remedy, "lectures", (course.code,), False)
