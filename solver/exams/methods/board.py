"""The timetable that a published method works on: periods, with desks counted but no rooms."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from solver.exams.engine.model import Model
from solver.exams.engine.search import Search
from solver.exams.kernels.best import save
from solver.exams.kernels.state import count_broken, count_cost
from solver.exams.methods.kernels.single import Weights, relocate, take_up
from solver.exams.methods.kernels.walking import Singles, Walk
from solver.exams.problem import Indices, Problem
from solver.exams.rules import Kind, rule_type
from solver.exams.solution import NOWHERE, Start
from solver.search.budget import Budget
from solver.search.kernels.randomness import Stream
from solver.search.outcomes import Stage

# A method yields its stage every few milliseconds.
Steps = Iterator[Stage]


def open_seats(problem: Problem) -> NDArray[np.int64]:
    """Shape (periods, rooms)."""
    seats = np.zeros((len(problem.periods), len(problem.rooms)), np.int64)
    seats[:] = [room.seats for room in problem.rooms]
    for room, period in problem.closures:
        seats[period, room] = 0
    return seats


def periods_model(problem: Problem, start: Start | None) -> Model:
    """The term without rooms and overloads. A period's desks are the seats of its open rooms."""
    periods = problem.periods
    if problem.rooms:
        periods = tuple(
            replace(period, seats=desks if period.seats is None else min(desks, period.seats))
            for period, desks in zip(periods, open_seats(problem).sum(axis=1).tolist(), strict=True)
        )
    rules = tuple(rule for rule in problem.rules if rule_type(rule).kind is not Kind.OVERLOAD)
    plain = replace(problem, periods=periods, rooms=(), closures=frozenset(), rules=rules)
    return Model(plain, start)


class Board:
    """One thread's. The best timetable that it passes through is kept, and is the result.

    A method leaves its own figures in `details`, and any rooms that it chooses in `room`, which
    has an entry per sitting. The period numbered `periods` holds the unplaced blocks.
    """

    def __init__(self, problem: Problem, model: Model, budget: Budget, stream: Stream) -> None:
        self.problem, self.model, self.budget = problem, model, budget
        self.search = Search(model, stream)
        self.state, self.graph, self.blocks = self.search.state, model.graph, model.blocks
        self.period, self.periods = self.state.period, model.graph.periods
        self.movable = np.flatnonzero(self.graph.movable).astype(np.int32)
        self.degree = np.diff(self.graph.edge_start)
        self.random = np.random.default_rng(stream.tolist())
        self.room = np.full(len(problem.sitting_exam), NOWHERE, np.int32)
        self.details: dict[str, int | float | str] = {}

    @property
    def broken(self) -> int:
        return count_broken(self.state)

    @property
    def cost(self) -> int:
        return count_cost(self.state) * self.model.prices.unit

    def put(self, block: int, period: int) -> None:
        relocate(self.state, int(block), int(period))

    def take_up(self, periods: NDArray[np.integer]) -> None:
        take_up(self.state, periods.astype(np.int32))

    def clear(self) -> None:
        self.take_up(np.full(len(self.blocks), self.periods))

    def keep(self) -> tuple[int, int]:
        """Make this timetable the result, even if a better one was met. Returns broken and cost."""
        save(self.state)
        return self.broken, self.cost

    def neighbours(self, block: int) -> Indices:
        starts = self.graph.edge_start
        return self.graph.edge_block[starts[block] : starts[block + 1]]

    def edges(self) -> tuple[Indices, Indices]:
        """The periods at the two ends of each edge. An edge is listed from both."""
        return np.repeat(self.period, self.degree), self.period[self.graph.edge_block]

    def split(self, prices: NDArray[np.int64]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """The broken rules and the costs that make up some prices."""
        broken = (prices + self.model.prices.hard // 2) >> self.graph.hard_shift
        return broken, prices - (broken << self.graph.hard_shift)

    def starting_periods(self) -> Indices:
        """Those of the starting timetable, where there is one and they are allowed."""
        at_home = self.blocks.allowed & (self.blocks.home[:, None] == np.arange(self.periods))
        return np.where(at_home.any(axis=1), self.blocks.home, self.periods).astype(np.int32)

    def random_periods(self) -> Indices:
        allowed = self.blocks.allowed
        return ((1 + self.random.random(allowed.shape)) * allowed).argmax(axis=1).astype(np.int32)

    def fill_at_random(self, periods: Indices) -> None:
        self.take_up(np.where(periods == self.periods, self.random_periods(), periods))

    def strict_weights(self) -> Weights:
        """No saving in cost pays for a broken hard rule."""
        hard = self.model.prices.hard
        clash = hard * self.graph.clash_is_hard + self.graph.clash_weight
        return Weights(cost=1, clash=clash, seat=hard, rule=hard)

    def singles(self, weights: Weights) -> Singles:
        had = self.period[:, None] == np.arange(self.periods)
        return Singles(state=self.state, weights=weights, movable=self.movable, had=had)

    def new_walk(self, energy: float, configuration: Indices) -> Walk:
        stream = self.state.stream
        return Walk(stream=stream, energy=energy, lowest=energy, at_lowest=configuration.copy())
