"""ITC2007's curriculum-based course format (.ctt), and its extended form (.ectt).

What .ectt adds (daily loads, double lectures, sites, room constraints) is not part of the
competition's score, so it is passed over.
"""

from collections import defaultdict
from dataclasses import replace
from pathlib import Path

import numpy as np

from solver.errors import InputError
from solver.formats.ctt_sections import Sections, read_sections
from solver.formats.lines import LARGEST_NUMBER, Line, quoted, read_lines, write_lines
from solver.teaching import limits
from solver.teaching.problem import Course, Curriculum, Problem, Room, Teacher
from solver.teaching.solution import Solution


def read_problem(path: Path | str) -> Problem:
    file = read_sections(path)
    days = file.number("Days", 1, limits.MOST_DAYS)
    slots = file.number("Periods_per_day", 1, limits.MOST_SLOTS)
    course_lines = file.rows("COURSES", limits.MOST_COURSES, "Courses")
    room_lines = file.rows("ROOMS", limits.MOST_ROOMS, "Rooms")
    curriculum_lines = file.rows("CURRICULA", limits.MOST_CURRICULA, "Curricula")
    positions = _positions(course_lines, "course")
    _positions(room_lines, "room")
    teachers: dict[str, int] = {}
    courses = [_course(line, teachers) for line in course_lines]
    for course, periods in _unavailability(file, positions, days, slots).items():
        courses[course] = replace(courses[course], unavailable=frozenset(periods))
    rooms = tuple(_room(line) for line in room_lines)
    curricula = tuple(_curriculum(line, positions) for line in curriculum_lines)
    try:
        return Problem(
            name=file.title,
            days=days,
            slots=slots,
            courses=tuple(courses),
            rooms=rooms,
            teachers=tuple(Teacher(code) for code in teachers),
            curricula=curricula,
        )
    except InputError as error:
        raise InputError(f"{file.name}: {error}") from None


def _positions(lines: list[Line], what: str) -> dict[str, int]:
    positions: dict[str, int] = {}
    for position, line in enumerate(lines):
        if (first := positions.setdefault(line.words[0], position)) != position:
            code = quoted(line.words[0])
            raise line.error(f"{what} {code} is already listed on line {lines[first].number}.")
    return positions


def _known_course(line: Line, code: str, positions: dict[str, int]) -> int:
    if code not in positions:
        raise line.error(f"course {quoted(code)} is not listed under COURSES.")
    return positions[code]


def _course(line: Line, teachers: dict[str, int]) -> Course:
    line.expect(6 if len(line.words) == 6 else 5, "COURSE TEACHER LECTURES MIN_DAYS STUDENTS")
    if len(line.words) == 6:
        line.whole(5, "the double lectures flag", most=1)
    return Course(
        code=line.words[0],
        teachers=(teachers.setdefault(line.words[1], len(teachers)),),
        lectures=line.whole(2, "the number of lectures", most=limits.MOST_PERIODS),
        min_days=line.whole(3, "the minimum number of days", most=limits.MOST_PERIODS),
        students=line.whole(4, "the number of students", most=limits.MOST_PEOPLE),
    )


def _room(line: Line) -> Room:
    line.expect(3 if len(line.words) == 3 else 2, "ROOM SEATS")
    return Room(line.words[0], line.whole(1, "the number of seats", most=limits.MOST_PEOPLE))


def _curriculum(line: Line, positions: dict[str, int]) -> Curriculum:
    stated, codes = line.whole(1, "the number of courses"), line.words[2:]
    if stated != len(codes):
        raise line.error(f"the curriculum should have {stated} courses, but lists {len(codes)}.")
    return Curriculum(line.words[0], tuple(_known_course(line, code, positions) for code in codes))


def _unavailability(
    file: Sections, positions: dict[str, int], days: int, slots: int
) -> dict[int, set[int]]:
    away = defaultdict(set)
    counts = "Constraints", "UnavailabilityConstraints"
    for line in file.rows("UNAVAILABILITY_CONSTRAINTS", LARGEST_NUMBER, *counts):
        line.expect(3, "COURSE DAY SLOT")
        day, slot = line.whole(1, "the day", 0, days - 1), line.whole(2, "the slot", 0, slots - 1)
        away[_known_course(line, line.words[0], positions)].add(day * slots + slot)
    return away


def read_solution(path: Path | str, problem: Problem) -> Solution:
    """`COURSE ROOM DAY SLOT` lines. One that cannot be used is a hard violation, not an error."""
    lines = read_lines(path)
    if len(lines) > limits.MOST_LECTURES:
        raise lines[limits.MOST_LECTURES].error(f"the limit is {limits.MOST_LECTURES:,} lectures.")
    courses = {course.code: position for position, course in enumerate(problem.courses)}
    rooms = {room.code: position for position, room in enumerate(problem.rooms)}
    held: list[dict[int, int]] = [{} for _ in problem.courses]
    unusable = []
    for line in lines:
        line.expect(4, "COURSE ROOM DAY SLOT")
        course, room = line.words[:2]
        day = line.whole(2, "the day", -LARGEST_NUMBER)
        slot = line.whole(3, "the slot", -LARGEST_NUMBER)
        if course not in courses:
            cause = f"there is no course {quoted(course)}."
        elif room not in rooms:
            cause = f"there is no room {quoted(room)}."
        elif not (0 <= day < problem.days and 0 <= slot < problem.slots):
            cause = f"the week has no slot {slot} on day {day}."
        elif (period := day * problem.slots + slot) in held[courses[course]]:
            cause = f"{quoted(course)} already has a lecture then."
        else:
            held[courses[course]][period] = rooms[room]
            continue
        unusable.append(str(line.error(cause)))
    return replace(_numbered(problem, held), unusable=tuple(unusable))


def _numbered(problem: Problem, held: list[dict[int, int]]) -> Solution:
    """Give each course's bookings to its lectures, in order."""
    blank = Solution.blank(problem)
    periods, rooms, surplus = blank.period.tolist(), blank.room.tolist(), []
    for course, bookings in enumerate(held):
        lectures = iter(problem.lectures_of(course))
        for period, room in bookings.items():
            if (lecture := next(lectures, None)) is None:
                surplus.append(course)
                periods.append(period)
                rooms.append(room)
            else:
                periods[lecture], rooms[lecture] = period, room
    return Solution(np.array(periods, np.int32), np.array(rooms, np.int32), tuple(surplus))


def write_solution(path: Path | str, problem: Problem, solution: Solution) -> None:
    """A lecture that is not placed has no line."""
    courses, lines = solution.courses(problem), []
    for lecture in solution.placed:
        course, room = problem.courses[courses[lecture]], problem.rooms[solution.room[lecture]]
        for code in (course.code, room.code):
            if code.split() != [code]:
                raise InputError(f"{quoted(code)} cannot be written: a code must be one word.")
        day, slot = divmod(int(solution.period[lecture]), problem.slots)
        lines.append(f"{course.code} {room.code} {day} {slot}")
    write_lines(path, lines)
