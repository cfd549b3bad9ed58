"""An exam timetable as the rows of `sittings.csv`, and back. Needs no database."""

import datetime as dt
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from solver.exams.problem import Indices, Problem
from solver.exams.score import Score, score
from solver.exams.solution import NO_SEAT, NOWHERE, Solution
from timetabling.importing.report import quoted
from timetabling.importing.writing.spreadsheets import csv_bytes
from timetabling.solving.exam_problem import positions


class SittingRow(NamedTuple):
    """`date`, `start` and `end` are for people to read; `end` includes extra time."""

    student: str
    exam: str
    period: str
    room: str = ""
    seat: int | None = None
    date: dt.date | None = None
    start: dt.time | None = None
    end: dt.time | None = None


def sitting_rows(problem: Problem, solution: Solution) -> Iterator[SittingRow]:
    """Exam by exam. A sitting that lacks a period, or a room where there are rooms, has no row."""
    rooms, seats = solution.room.tolist(), solution.seat.tolist()
    lengths = problem.sitting_minutes.tolist()
    for at, exam in enumerate(problem.exams):
        if solution.period[at] == NOWHERE:
            continue
        period = problem.periods[solution.period[at]]
        for sitting, student in enumerate(exam.students, int(problem.first_sitting[at])):
            if problem.rooms and rooms[sitting] == NOWHERE:
                continue
            yield SittingRow(
                problem.students[student],
                exam.code,
                period.code,
                problem.rooms[rooms[sitting]].code if problem.rooms else "",
                seats[sitting] or None,
                period.start.date(),
                period.start.time(),
                (period.start + dt.timedelta(minutes=lengths[sitting])).time(),
            )


def sittings_csv(rows: Iterable[SittingRow]) -> bytes:
    return csv_bytes(SittingRow._fields, rows)


@dataclass(frozen=True, eq=False)
class Sittings:
    """Rows matched to a problem. In `solution` each exam has the period of its first row.

    `periods` keeps each sitting's own, and `strays` says why each unusable row was left out.
    """

    problem: Problem
    solution: Solution
    periods: Indices
    strays: tuple[str, ...]

    def score(self) -> Score:
        """Of the usable rows. Each stray is a hard violation besides."""
        return score(self.problem, self.solution, sitting_periods=self.periods)


def match_sittings(problem: Problem, rows: Iterable[SittingRow]) -> Sittings:
    solution = Solution.blank(problem)
    periods = solution.room.copy()
    period_at = positions(period.code for period in problem.periods)
    room_at = positions(room.code for room in problem.rooms)
    keys = ((problem.students[s], exam.code) for exam in problem.exams for s in exam.students)
    sitting_at = {key: sitting for sitting, key in enumerate(keys)}
    strays = []
    for row in rows:
        sitting = sitting_at.get((row.student, row.exam))
        if sitting is None:
            cause = "there is no such enrolment"
        elif periods[sitting] != NOWHERE:
            cause = "it is listed twice"
        elif row.period not in period_at:
            cause = f"there is no period {quoted(row.period)}"
        elif problem.rooms and row.room not in room_at:
            cause = f"there is no room {quoted(row.room)}"
        else:
            periods[sitting] = period_at[row.period]
            if solution.period[exam := problem.sitting_exam[sitting]] == NOWHERE:
                solution.period[exam] = periods[sitting]
            if problem.rooms:
                solution.room[sitting] = room_at[row.room]
                solution.seat[sitting] = row.seat or NO_SEAT
            continue
        strays.append(f"student {quoted(row.student)} in {quoted(row.exam)}: {cause}")
    return Sittings(problem, solution, periods, tuple(strays))
