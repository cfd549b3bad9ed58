"""A timetable from which exams can be lifted, and on which they can be put down."""

import copy
from collections import defaultdict

import numpy as np
from numpy.typing import NDArray

from solver.exams import rules
from solver.exams.problem import Link, Problem, Request
from solver.exams.score.results import Column
from solver.exams.seating import assign_seats
from solver.exams.solution import NOWHERE, Solution


class Facts:
    """Look-ups that depend only on the problem."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.starts = rules.period_positions(problem, "hours")
        self.seats = np.array([room.seats for room in problem.rooms], np.int64)
        self.room_penalty = np.array([room.penalty for room in problem.rooms], np.int64)
        self.site = np.unique([room.site for room in problem.rooms], return_inverse=True)[1]
        self.closed = np.zeros((len(problem.periods), len(problem.rooms)), np.bool_)
        for room, period in problem.closures:
            self.closed[period, room] = True
        self.links: dict[int, list[Link]] = defaultdict(list)
        for link in problem.links:
            for exam in {link.exam, link.other}:
                self.links[exam].append(link)
        self.requests: dict[int, list[Request]] = defaultdict(list)
        for request in problem.requests:
            self.requests[request.exam].append(request)
        in_force = problem.rules_in_force
        self.weighed = {rule: rules.weighed_students(problem, rule) for rule in in_force}
        self.pairs = {
            rule: rules.pair_matrix(problem, rule).astype(np.int64)
            for rule in in_force
            if rules.rule_type(rule).kind is rules.Kind.PAIR
        }
        self._by_student = np.argsort(problem.sitting_student, kind="stable")
        self._count = np.bincount(problem.sitting_student, minlength=len(problem.students))
        self._first = np.cumsum(self._count) - self._count
        self._suits: dict[frozenset[str], NDArray[np.bool_]] = {}

    def suits(self, types: frozenset[str]) -> NDArray[np.bool_]:
        if types not in self._suits:
            self._suits[types] = np.array([r.suits(types) for r in self.problem.rooms], np.bool_)
        return self._suits[types]

    def sittings_of_students(self, students: Column) -> tuple[Column, Column]:
        """Every sitting of these students, each with the position of its student among them."""
        counts = self._count[students]
        rows = np.repeat(np.arange(len(students)), counts)
        within = np.arange(len(rows)) - (np.cumsum(counts) - counts)[rows]
        return rows, self._by_student[self._first[students][rows] + within]

    def last_period(self, period: Column | int, minutes: Column) -> Column:
        """The last period at whose start each sitting still holds its seat."""
        if self.problem.by_position:
            return np.zeros_like(minutes) + period
        return np.searchsorted(self.starts, self.starts[period] + minutes) - 1


class Board:
    """`period` is by exam and `room` by sitting. Seats are given only by `solution`.

    `load[period, room]` counts seats in use as the period starts, and `rooms_of[period][exam]`
    lists the exam's main rooms. As in the scorer, a sitting counts only once it is seated.
    """

    def __init__(self, facts: Facts, solution: Solution) -> None:
        self.facts, self.problem, self.first = facts, facts.problem, solution
        self.period, self.room = solution.period.copy(), solution.room.copy()
        problem = self.problem
        self.load = np.zeros(facts.closed.shape, np.int64)
        self.sittings = np.zeros(len(problem.periods), np.int64)
        self.rooms_of: list[dict[int, tuple[int, ...]]] = [{} for _ in problem.periods]
        self._enter(np.arange(len(self.room)), 1)

    def copy(self) -> "Board":
        other = copy.copy(self)
        other.period, other.room = self.period.copy(), self.room.copy()
        other.load, other.sittings = self.load.copy(), self.sittings.copy()
        other.rooms_of = [dict(each) for each in self.rooms_of]
        return other

    def seated(self, sittings: Column) -> Column:
        """Those of them that have a period, and a room where there are rooms."""
        return sittings[self.is_seated(sittings)]

    def is_seated(self, sittings: Column) -> NDArray[np.bool_]:
        timed = self.period[self.problem.sitting_exam[sittings]] != NOWHERE
        return timed & (self.room[sittings] != NOWHERE) if self.problem.rooms else timed

    def is_held(self, exam: int) -> bool:
        return bool(self.period[exam] != NOWHERE) and exam in self.rooms_of[self.period[exam]]

    def own(self, exam: int) -> Column:
        return np.arange(*self.problem.first_sitting[exam : exam + 2])

    def lift(self, exam: int) -> None:
        if self.is_held(exam):
            self._enter(self.own(exam), -1)
            del self.rooms_of[self.period[exam]][exam]
        self.period[exam] = self.room[self.problem.sittings_of(exam)] = NOWHERE

    def put(self, exam: int, period: int, room: Column) -> None:
        """The exam must be lifted. `room` has an entry for each of its sittings."""
        self.period[exam], self.room[self.problem.sittings_of(exam)] = period, room
        self._enter(self.own(exam), 1)

    def solution(self, reseat: int | None = None) -> Solution:
        """With seats. All whose period and room still serve keep theirs, but in exam `reseat`."""
        previous = self.first.copy()
        if reseat is not None:
            own = self.problem.sittings_of(reseat)
            previous.room[own][previous.room[own] != self.room[own]] = NOWHERE
        placed = Solution(self.period, self.room, previous.seat, previous.empty_rooms)
        return assign_seats(self.problem, placed, previous)

    def _enter(self, sittings: Column, sign: int) -> None:
        problem, sittings = self.problem, self.seated(sittings)
        exam, room = problem.sitting_exam[sittings], self.room[sittings]
        period = self.period[exam]
        self.sittings += sign * np.bincount(period, minlength=len(self.sittings))
        if problem.rooms:
            last = self.facts.last_period(period, problem.sitting_minutes[sittings])
            for later in range((last - period).max(initial=-1) + 1):
                holding = period + later <= last
                np.add.at(self.load, (period[holding] + later, room[holding]), sign)
        if sign > 0:
            width = len(problem.rooms) + 1
            main = np.where(problem.sitting_is_main[sittings], room + 1, 0)
            for use in np.unique(exam.astype(np.int64) * width + main).tolist():
                each, number = divmod(use, width)
                held = self.rooms_of[self.period[each]]
                held[each] = held.get(each, ()) + ((number - 1,) if number else ())
