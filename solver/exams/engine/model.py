"""A problem compiled into the arrays that the kernels read, and the way back to a `Solution`."""

from dataclasses import dataclass

import numpy as np

from solver.exams.engine.blocks import build_blocks
from solver.exams.engine.cohorts import build_cohorts
from solver.exams.engine.graph import build_graph
from solver.exams.engine.homes import find_homes
from solver.exams.engine.parts import build_parts
from solver.exams.engine.prices import Prices
from solver.exams.engine.rooms import build_rooms
from solver.exams.kernels.model import NONE, Seating
from solver.exams.problem import Indices, Problem
from solver.exams.solution import NOWHERE, Solution, Start


@dataclass(frozen=True)
class Snapshot:
    """A copy of a timetable in the model's terms: a period per block and pieces per part."""

    period: Indices
    seating: Seating

    @classmethod
    def of(cls, period: Indices, seating: Seating) -> "Snapshot":
        used = seating.pieces.max(initial=1)
        choice, seats = seating.choice[:used].copy(), seating.seats[:used].copy()
        return cls(period.copy(), Seating(pieces=seating.pieces.copy(), choice=choice, seats=seats))


class Model:
    """Read-only, so any number of searches can share one.

    `active` marks the blocks to be placed, which is all of them except on a coarse level.
    `left_out` counts the sittings of exams that can have no period, and so are in no block.
    """

    def __init__(self, problem: Problem, start: Start | None = None) -> None:
        self.problem, self.start = problem, start
        self.is_repair = start is not None and start.move_price > 0
        self.prices = Prices.fit(problem, start.move_price if start else 0)
        self.blocks = build_blocks(problem, self.prices, start)
        self.active = np.ones(len(self.blocks), np.bool_)
        self.graph = build_graph(problem, self.blocks, self.prices)
        self.cohorts = build_cohorts(problem, self.blocks, self.prices)
        self.parts = parts = build_parts(problem, self.blocks, self.prices)
        if start is not None and parts:
            find_homes(problem, self.blocks, parts, start.solution)
        self.rooms = build_rooms(problem, self.blocks, parts, self.prices)
        self.most_pieces = max([1, *(min(len(p.sittings), len(p.menu.rooms)) for p in parts)])
        self._sittings = np.concatenate([np.zeros(0, np.int64), *(p.sittings for p in parts)])
        left_out = problem.needs_place & (self.blocks.of_exam == NONE)
        self.left_out = int(np.maximum(problem.sizes[left_out], 1).sum())
        base = self.graph.base[:, : self.graph.periods]
        cheapest = base.min(axis=1, where=self.blocks.allowed, initial=self.prices.hard)
        self.lowest_cost = int(cheapest.sum() + self.rooms.floor.sum())

    def solution(self, snapshot: Snapshot) -> Solution:
        """With a period for each exam and a room for each sitting, but no seats."""
        solution = Solution.blank(self.problem)
        if self.start is not None:
            idle = ~self.problem.needs_place
            solution.period[idle] = self.start.solution.period[idle]
        period = np.where(snapshot.period == self.graph.periods, NOWHERE, snapshot.period)
        modelled = self.blocks.of_exam != NONE
        solution.period[modelled] = period[self.blocks.of_exam[modelled]]

        seating, size = snapshot.seating, self.rooms.size
        pieces = seating.pieces * (period[self.rooms.block] != NOWHERE)
        used = np.arange(len(seating.choice)) < pieces[:, None]
        rooms = self.rooms.choice_room[seating.choice.T[used]]
        seated = self._sittings[np.repeat(pieces > 0, size)]
        solution.room[seated] = np.repeat(rooms, seating.seats.T[used])
        for part in np.flatnonzero((size == 0) & (pieces > 0)).tolist():
            room = self.rooms.choice_room[seating.choice[0, part]]
            solution.empty_rooms[self.parts[part].exam] = int(room)
        return solution
