"""Gives a room and a seat to the sittings for which a loaded timetable names none."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from solver.exams.problem import Problem
from solver.exams.rules import period_positions
from solver.exams.seating import assign_seats
from solver.exams.solution import NO_SEAT, NOWHERE, Solution


class _Group(NamedTuple):
    """Students of one exam who need the same kind of room."""

    exam: int
    main: bool
    types: frozenset[str]
    sittings: list[int]


def fill_rooms(
    problem: Problem, given: Solution, named: Mapping[int, Collection[int]], alternate: bool
) -> Solution:
    """Named rooms are used even where they break a rule. Others are chosen so as to break none."""
    if not problem.rooms:
        return given
    filled = given.copy()
    bookings = _Bookings(problem, filled)
    groups = sorted(_groups(problem, given), key=lambda group: -len(group.sittings))
    # An exam with one room has no choice, so it goes before those that are spread over several.
    for group in sorted(groups, key=lambda group: len(named.get(group.exam, ()))):
        rooms = list(named.get(group.exam, ()))
        suitable = [room for room in rooms if problem.rooms[room].suits(group.types)]
        if rooms := suitable or (rooms if group.main else []):
            bookings.spread(group, rooms)
    for group in groups:
        if filled.room[group.sittings[0]] == NOWHERE:
            bookings.choose(group)
    seated = assign_seats(problem, filled, filled, alternate=alternate)
    # A seat that the sheet gives stands even if it is wrong, so that the score shows it.
    own = given.seat != NO_SEAT
    seated.room[own], seated.seat[own] = given.room[own], given.seat[own]
    return seated


def _groups(problem: Problem, solution: Solution) -> Iterator[_Group]:
    waiting = (solution.room == NOWHERE) & (solution.period[problem.sitting_exam] != NOWHERE)
    exams, students = problem.sitting_exam.tolist(), problem.sitting_student.tolist()
    alike: dict[tuple[int, frozenset[str]], list[int]] = defaultdict(list)
    for sitting in np.flatnonzero(waiting).tolist():
        needs = problem.adjustments.get(students[sitting])
        alike[exams[sitting], needs.room_types if needs else frozenset()].append(sitting)
    for (exam, own), sittings in alike.items():
        yield _Group(exam, not own, own | problem.exams[exam].room_types, sittings)


class _Bookings:
    """`free` has shape (periods, rooms). A sitting holds its seat up to period `end`, exclusive."""

    def __init__(self, problem: Problem, solution: Solution) -> None:
        self.problem, self.room = problem, solution.room
        self.period = solution.period[problem.sitting_exam]
        starts = period_positions(problem, "hours")
        self.end = np.searchsorted(starts, starts[self.period] + problem.sitting_minutes)
        self.free = np.tile([room.seats for room in problem.rooms], (len(problem.periods), 1))
        self.sharing: dict[tuple[int, int], set[int]] = defaultdict(set)
        self.asked: dict[tuple[int, object], set[int]] = defaultdict(set)
        for request in problem.requests:
            if request.room is not None:
                self.asked[request.exam, request.level].add(request.room)
        together: dict[tuple[int, int, bool], list[int]] = defaultdict(list)
        columns = problem.sitting_exam, self.room, problem.sitting_is_main
        for sitting, key in enumerate(zip(*(each.tolist() for each in columns), strict=True)):
            together[key].append(sitting)
        for (_, room, _), sittings in together.items():
            if room != NOWHERE:
                self._book(sittings, room)

    def spread(self, group: _Group, rooms: list[int]) -> None:
        """Over all of `rooms`, in proportion to their free seats."""
        space = np.maximum(self._space(group)[rooms], 0)
        shares = space if space.any() else np.ones(len(rooms), np.int64)
        bounds = np.cumsum(shares) * len(group.sittings) // shares.sum()
        for room, first, end in zip(rooms, [0, *bounds], bounds, strict=False):
            self._book(group.sittings[first:end], room)

    def choose(self, group: _Group) -> None:
        """The tightest room that holds them all, after as many of the largest as that takes."""
        space, waiting = self._space(group).tolist(), group.sittings
        rooms = [room for room, free in enumerate(space) if free > 0 and self._may_use(group, room)]
        while waiting and rooms:
            if enough := [room for room in rooms if space[room] >= len(waiting)]:
                room = min(enough, key=lambda room: (self.problem.rooms[room].penalty, space[room]))
            else:
                room = max(rooms, key=space.__getitem__)
            rooms.remove(room)
            self._book(waiting[: space[room]], room)
            waiting = waiting[space[room] :]

    def _space(self, group: _Group) -> np.ndarray:
        return self.free[self.period[group.sittings[0]] : self.end[group.sittings].max()].min(
            axis=0
        )

    def _may_use(self, group: _Group, room: int) -> bool:
        problem, period = self.problem, int(self.period[group.sittings[0]])
        if (room, period) in problem.closures or not problem.rooms[room].suits(group.types):
            return False
        if not group.main:
            return True
        only, there = self.asked[group.exam, "only"], self.sharing[period, room] - {group.exam}
        if room in self.asked[group.exam, "never"] or (only and room not in only):
            return False
        return not there or not any(problem.exams[exam].exclusive for exam in {group.exam, *there})

    def _book(self, sittings: list[int], room: int) -> None:
        if not sittings:
            return
        first, period = sittings[0], int(self.period[sittings[0]])
        self.room[sittings] = room
        ends = self.end[sittings]
        for later in range(period, ends.max()):
            self.free[later, room] -= np.count_nonzero(ends > later)
        if self.problem.sitting_is_main[first]:
            self.sharing[period, room].add(int(self.problem.sitting_exam[first]))
