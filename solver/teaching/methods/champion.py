"""The best timetable that one thread has seen, by the problem's full cost."""

from collections.abc import Mapping
from copy import deepcopy
from functools import partial

from solver.search.outcomes import Stage
from solver.search.threads import Standing
from solver.teaching.board import Board
from solver.teaching.kernels.tables import MISSING, Snapshot
from solver.teaching.solution import Solution


class Champion:
    """It begins as the board's timetable, so a search never ends worse than a sound start."""

    def __init__(self, board: Board) -> None:
        self._board = board
        self.snapshot = board.snapshot()
        self.missing, self.cost = self._rank(self.snapshot)

    def _rank(self, snapshot: Snapshot) -> tuple[int, int]:
        return int(snapshot.totals[MISSING]), self._board.cost(snapshot)

    def offer(self, snapshot: Snapshot) -> None:
        if (rank := self._rank(snapshot)) < (self.missing, self.cost):
            self.missing, self.cost = rank
            self.snapshot = deepcopy(snapshot)

    @property
    def unbeatable(self) -> bool:
        return not self.missing and self.cost <= self._board.encoding.least_cost

    def standing(
        self, stage: Stage, details: Mapping[str, int] | None = None
    ) -> Standing[Solution]:
        encoding = self._board.encoding
        build = partial(encoding.decode, self.snapshot)
        return Standing(stage, self.missing + encoding.broken_pins, self.cost, build, details or {})
