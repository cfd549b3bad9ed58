"""Turns a problem into the kernels' tables, and their timetables back into solutions."""

from functools import cached_property

import numpy as np

from solver.teaching.diagnosis import diagnose
from solver.teaching.hard_rules import broken_by_pins
from solver.teaching.kernels.tables import (
    EDGE,
    UNPLACED,
    UNSUITABLE,
    Model,
    Relatives,
    Small,
    Snapshot,
    Words,
)
from solver.teaching.problem import Flags, Problem
from solver.teaching.solution import NOWHERE, Solution, Start

LANES = 8  # a survey is quickest over a whole number of vectors
MOST_RELATIVES = 2_000


class Encoding:
    """`base_cost` is the cost of an empty timetable. No full one costs less than `least_cost`."""

    def __init__(self, problem: Problem, start: Start | None = None) -> None:
        self.problem = problem
        self.start = start or Start(Solution.blank(problem))
        real = np.arange(problem.periods)
        self.padded = EDGE + real + real // problem.slots
        self.periods = 2 * EDGE + LANES * -(-(int(self.padded[-1]) + 1 - EDGE) // LANES)
        self.real = np.full(self.periods, NOWHERE, np.int32)
        self.real[self.padded] = real
        pinned = np.zeros(len(problem.lecture_course), np.bool_)
        pinned[list(self.start.pinned)] = True
        is_open = self._pad(self._open_periods())
        min_days = np.array([course.min_days for course in problem.courses], np.uint16)
        dearest = problem.room_cost.max()
        cheapest_room = problem.room_cost.min(axis=1, initial=dearest, where=problem.suitable)
        self.base_cost = problem.weights.min_working_days * int(min_days.sum())
        room_cost = problem.room_cost - cheapest_room[:, None]
        room_cost[~problem.suitable] = UNSUITABLE
        self.broken_pins = sum(each.count for each in broken_by_pins(problem, self.start))
        too_many_days = np.maximum(min_days - problem.lecture_counts.clip(max=problem.days), 0)
        self.least_cost = int(
            cheapest_room @ problem.lecture_counts
            + problem.weights.min_working_days * too_many_days.sum()
        )
        curricula = _bitsets(self._memberships())
        self.model = Model(
            course=_small(problem.lecture_course),
            first_lecture=_small(problem.first_lecture),
            pinned=pinned,
            day=_small(np.maximum(self.real, 0) // problem.slots),
            is_open=is_open,
            open_periods=_small(np.argsort(~is_open, axis=1, kind="stable")),
            open_count=_small(is_open.sum(axis=1)),
            period_cost=self._pad(problem.period_cost),
            min_days=min_days,
            rivals=_bitsets(problem.conflicts),
            curricula=curricula,
            first_word=np.cumsum([0, *np.count_nonzero(curricula, axis=1)], dtype=np.int64),
            words=_small(np.nonzero(curricula)[1]),
            room_cost=room_cost,
            room_order=self._room_order(room_cost),
            day_weight=int(problem.weights.min_working_days),
            isolation_weight=int(problem.weights.curriculum_compactness),
        )

    @cached_property
    def impossible(self) -> bool:
        """Whether some lecture is bound to be left out."""
        return any(finding.impossible for finding in diagnose(self.problem))

    @cached_property
    def relatives(self) -> Relatives:
        problem, lists = self.problem, []
        for course, rivals in enumerate(problem.conflicts):
            own = problem.lecture_course == course
            related = np.flatnonzero(rivals[problem.lecture_course] | own)
            lists.append(_small(related[:: 1 + len(related) // MOST_RELATIVES]))
        first = np.cumsum([0, *map(len, lists)], dtype=np.int64)
        return Relatives(first, np.concatenate(lists))

    def encode(self, solution: Solution) -> tuple[Small, Small]:
        """Periods and rooms as the kernels number them, without any surplus lectures."""
        lectures = len(self.model.course)
        period, room = solution.period[:lectures], solution.room[:lectures]
        placed = (period != NOWHERE) & (room != NOWHERE)
        return _small(np.where(placed, self.padded[period], UNPLACED)), _small(room * placed)

    def decode(self, snapshot: Snapshot) -> Solution:
        period = self.real[snapshot.period]
        return Solution(
            period, np.where(period == NOWHERE, NOWHERE, snapshot.room.astype(np.int32))
        )

    def _pad(self, table: np.ndarray) -> np.ndarray:
        padded = np.zeros((len(table), self.periods), table.dtype)
        padded[:, self.padded] = table
        return padded

    def _open_periods(self) -> Flags:
        """Closing a pin's period to its rivals means that no move need ever displace it."""
        problem, is_open = self.problem, self.problem.available.copy()
        for lecture in self.start.pinned:
            course, period = problem.lecture_course[lecture], self.start.solution.period[lecture]
            is_open[problem.conflicts[course], period] = is_open[course, period] = False
        return is_open

    def _memberships(self) -> Flags:
        """Curricula that share their commonest courses are put together, to fill fewer words."""
        problem = self.problem
        member = np.zeros((len(problem.courses), len(problem.curricula)), np.bool_)
        rank = [(-len(each), course) for course, each in enumerate(problem.course_curricula)]
        together = sorted(
            problem.curriculum_courses, key=lambda each: sorted(rank[c] for c in each)
        )
        for curriculum, courses in enumerate(together):
            member[courses, curriculum] = True
        return member

    def _room_order(self, room_cost: np.ndarray) -> Small:
        """Among equally cheap rooms, first the one that fewest other lectures could use as well."""
        demand = self.problem.lecture_counts @ (room_cost == 0)
        seats = np.array([room.seats for room in self.problem.rooms])
        seats, demand, _ = np.broadcast_arrays(seats, demand, room_cost)
        return _small(np.lexsort((seats, demand, room_cost)))


def _small(numbers: np.ndarray) -> Small:
    return np.ascontiguousarray(numbers, np.uint16)


def _bitsets(table: Flags) -> Words:
    words = max(1, -(-table.shape[1] // 64))
    padded = np.zeros((len(table), words * 64), np.bool_)
    padded[:, : table.shape[1]] = table
    return np.packbits(padded, axis=1, bitorder="little").view("<u8").astype(np.uint64)
