"""A timetable arranged for counting."""

from collections import defaultdict
from functools import cached_property

import numpy as np

from solver.exams.problem import Indices, Problem
from solver.exams.rules import period_positions
from solver.exams.score.results import Column, Incidents
from solver.exams.solution import NOWHERE, Solution


class Layout:
    """Columns with a *row* for each seated sitting, ordered by student and then by period."""

    def __init__(
        self,
        problem: Problem,
        solution: Solution,
        student: int | None,
        sitting_periods: Indices | None,
    ) -> None:
        self.problem = problem
        self.solution = solution
        if sitting_periods is None:
            sitting_periods = solution.period[problem.sitting_exam]
        if student is None:
            sittings = np.arange(len(sitting_periods))
        else:
            sittings = np.flatnonzero(problem.sitting_student == student)
        seated = sitting_periods[sittings] != NOWHERE
        if problem.rooms:
            seated &= solution.room[sittings] != NOWHERE
        self.unseated = sittings[~seated]
        sittings = sittings[seated]
        when = problem.sitting_student[sittings].astype(np.int64) * len(problem.periods)
        sittings = sittings[np.argsort(when + sitting_periods[sittings], kind="stable")]
        self.sitting = sittings
        self.student = problem.sitting_student[sittings]
        self.exam = problem.sitting_exam[sittings]
        self.period = sitting_periods[sittings]
        self.room = solution.room[sittings]
        self.seat = solution.seat[sittings]
        self.main = problem.sitting_is_main[sittings]

    def incidents(self, rows: Column, by_adjustment: Column | bool) -> Incidents:
        return Incidents(
            [self.exam[rows]], self.student[rows], self.period[rows], by_adjustment=by_adjustment
        )

    @cached_property
    def pairs(self) -> tuple[Column, Column]:
        """The earlier and the later row of every two sittings of one student."""
        rows = np.arange(len(self.student))
        earlier, later = [rows[:0]], [rows[:0]]
        while len(rows := self.with_later(rows, len(earlier))):
            later.append(rows + len(earlier))
            earlier.append(rows)
        return np.concatenate(earlier), np.concatenate(later)

    def with_later(self, rows: Column, steps: int) -> Column:
        """Those rows whose student has at least this many sittings after them."""
        rows = rows[rows + steps < len(self.student)]
        return rows[self.student[rows] == self.student[rows + steps]]

    def overlap(self, earlier: Column, later: Column, *, standard: bool = False) -> Column:
        """Whether each earlier sitting runs into the later. `standard` leaves out extra time."""
        if self.problem.by_position:
            return np.equal(self.period[earlier], self.period[later])
        starts = period_positions(self.problem, "hours")
        if standard:
            minutes = np.array([exam.minutes for exam in self.problem.exams])[self.exam[earlier]]
        else:
            minutes = self.problem.sitting_minutes[self.sitting[earlier]]
        return starts[self.period[later]] < starts[self.period[earlier]] + minutes

    @cached_property
    def empty_exams(self) -> list[int]:
        """Exams that have no students and still need a place."""
        return np.flatnonzero(self.problem.needs_place & (self.problem.sizes == 0)).tolist()

    @cached_property
    def exam_period(self) -> dict[int, int]:
        """The period of each exam that is held, which takes at least one seated student."""
        held = np.bincount(self.exam, minlength=len(self.problem.exams)) > 0
        for exam in self.empty_exams:
            held[exam] = not self.problem.rooms or self.empty_room(exam) != NOWHERE
        exams = np.flatnonzero(held & (self.solution.period != NOWHERE))
        return dict(zip(exams.tolist(), self.solution.period[exams].tolist(), strict=True))

    def empty_room(self, exam: int) -> int:
        return self.solution.empty_rooms.get(exam, NOWHERE)

    @cached_property
    def sharing(self) -> dict[tuple[int, int], list[int]]:
        """For each period and room, the exams that have it as a main room."""
        problem = self.problem
        sharing: dict[tuple[int, int], list[int]] = defaultdict(list)
        if not problem.rooms or not self.exam_period:
            return sharing
        shape = (len(problem.periods), len(problem.rooms), len(problem.exams))
        keys = np.ravel_multi_index((self.period, self.room, self.exam), shape)[self.main]
        for period, room, exam in np.transpose(np.unravel_index(np.unique(keys), shape)).tolist():
            sharing[period, room].append(exam)
        for exam in self.empty_exams:
            if exam in self.exam_period:
                sharing[self.exam_period[exam], self.empty_room(exam)].append(exam)
        return sharing

    @cached_property
    def main_rooms(self) -> dict[int, set[int]]:
        rooms: dict[int, set[int]] = defaultdict(set)
        for (_, room), exams in self.sharing.items():
            for exam in exams:
                rooms[exam].add(room)
        return dict(rooms)
