"""Completes what a paper knows nothing of: rooms, overloads, and hard rules left broken."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from solver.exams.engine.finish import finish
from solver.exams.methods.board import Board
from solver.exams.problem import Problem
from solver.exams.rules import Kind, rule_type
from solver.exams.score import score
from solver.exams.seating import assign_seats
from solver.exams.solution import NOWHERE, Solution, Start
from solver.search.outcomes import Stage
from solver.search.threads import Standing

MOVED = "exams moved or placed in finishing"


def leaves_work(problem: Problem) -> bool:
    """Whether the term has anything that a board leaves out."""
    overloads = any(rule_type(rule).kind is Kind.OVERLOAD for rule in problem.rules)
    return bool(problem.rooms) or overloads


@dataclass(frozen=True, eq=False)
class Draft:
    """A copy of a method's own result. `broken` and `cost` count only what its board knows."""

    problem: Problem
    start: Start | None
    solution: Solution
    broken: int
    cost: int
    details: Mapping[str, int | float | str]

    @classmethod
    def of(cls, board: Board) -> "Draft":
        own, start = board.search.standing(Stage.IMPROVE), board.model.start
        solution = own.build()
        solution.room[:] = board.room
        return cls(board.problem, start, solution, own.broken, own.cost, dict(board.details))

    def completed(
        self, seconds: float | None, should_stop: Callable[[], bool] | None = None
    ) -> Solution:
        period, room = self.solution.period, self.solution.room
        pinned: frozenset[int] = frozenset()
        if self.start is not None:
            before, exam = self.start.solution, self.problem.sitting_exam
            pinned = frozenset(e for e in self.start.pinned if before.period[e] != NOWHERE)
            stayed = (period == before.period)[exam]
            keeps = np.isin(exam, list(pinned)) | (stayed & (room == NOWHERE))
            room = np.where(keeps, before.room, room)
            period = period.copy()
            period[list(pinned)] = before.period[list(pinned)]
        return finish(
            self.problem, period, room, pinned=pinned, seconds=seconds, should_stop=should_stop
        )

    def finished(
        self, seconds: float | None, should_stop: Callable[[], bool]
    ) -> Standing[Solution]:
        solution, broken, cost = self.solution, self.broken, self.cost
        if broken or leaves_work(self.problem):
            solution = self.completed(seconds, should_stop)
            checked = score(self.problem, assign_seats(self.problem, solution))
            broken, cost = sum(checked.hard.values()), checked.cost + self._for_moving(solution)
        moved = int((solution.period != self.solution.period).sum())
        return Standing(Stage.IMPROVE, broken, cost, solution.copy, {**self.details, MOVED: moved})

    def _for_moving(self, solution: Solution) -> int:
        if self.start is None:
            return 0
        before = self.start.solution.period
        moved = (before != NOWHERE) & (before != solution.period)
        return self.start.move_price * int(self.problem.sizes[moved].sum())
