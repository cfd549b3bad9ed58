"""The thesis's algorithms 2 and 3, and its swaps for precedence."""

from collections.abc import Callable, Iterable

import numpy as np

from solver.exams.engine.arrays import Numbers
from solver.exams.engine.blocks import Mask
from solver.exams.methods.board import Board, Steps
from solver.exams.methods.cluster.grouping import Group, precedences
from solver.exams.methods.cluster.slots import NO_SPACE, Slots
from solver.search.outcomes import Stage


class Construction:
    def __init__(self, board: Board, slots: Slots, rivals: list[Numbers]) -> None:
        self.board, self.slots, self.rivals = board, slots, rivals
        self.open = (
            board.blocks.allowed & (board.split(board.graph.base)[0] == 0)[:, : board.periods]
        )

    def build(self, fixed: dict[int, int], clusters: list[Group]) -> Steps:
        board = self.board
        for block in self._largest_first(fixed):
            if not self.slots.place(block, fixed[block]) and not board.graph.movable[block]:
                board.put(block, fixed[block])
        for cluster in clusters:
            yield from self._schedule(cluster)
        yield from self._schedule_null_cluster(self._clear_of_rivals)
        self._swap_into_order()
        for block in self._largest_first(board.movable.tolist())[::-1]:
            if board.split(board.state.table[block, board.period[block]])[0]:
                self.slots.lift(block)
        yield from self._schedule_null_cluster(self._breaking_nothing)
        board.take_up(board.period)

    def _largest_first(self, blocks: Iterable[int]) -> list[int]:
        return sorted(blocks, key=lambda block: -self.board.blocks.size[block])

    def _schedule(self, cluster: Group) -> Steps:
        """Fill the nearest periods first, to leave the others empty for the null cluster."""
        waiting = self._largest_first(cluster.members)
        for period in cluster.periods:
            if self.board.budget.over:
                return
            self.board.budget.spend(len(waiting))
            waiting = [
                block
                for block in waiting
                if not (self.open[block, period] and self.slots.place(block, period))
            ]
            yield Stage.CONSTRUCT

    def _schedule_null_cluster(self, periods_for: Callable[[int], Mask]) -> Steps:
        """Each unplaced block takes the feasible slot with the most free seats."""
        board, slots = self.board, self.slots
        for block in self._largest_first(np.flatnonzero(board.period == board.periods).tolist()):
            if board.budget.over:
                return
            board.budget.spend(1)
            if papers := slots.papers_of(block):
                space = slots.space(papers[0], slice(None)).max(axis=1)
                space[~periods_for(block)] = NO_SPACE
                for period in np.argsort(-space, kind="stable").tolist():
                    if space[period] == NO_SPACE or slots.place(block, period):
                        break
            yield Stage.CONSTRUCT

    def _clear_of_rivals(self, block: int) -> Mask:
        met = np.bincount(self.board.period[self.rivals[block]], minlength=self.board.periods)
        return self.open[block] & (met[: self.board.periods] == 0)

    def _breaking_nothing(self, block: int) -> Mask:
        state = self.board.state
        faults = self.board.split(state.table[block])[0][: self.board.periods]
        return self.open[block] & (faults + state.shared[block, : self.board.periods] == 0)

    def _swap_into_order(self) -> None:
        """One swap can upset another pair of a longer sequence, so go round again."""
        period, pairs = self.board.period, precedences(self.board)
        for _ in pairs:
            swapped = [
                self._swap(early, late)
                for early, late in pairs
                if period[late] < period[early] < self.board.periods
            ]
            if not any(swapped) or self.board.budget.over:
                return

    def _swap(self, one: int, other: int) -> bool:
        board, slots = self.board, self.slots
        had = {block: slots.lift(block) for block in (one, other)}
        if all(
            self.open[block, period]
            and not board.state.shared[block, period]
            and slots.place(block, period)
            for block, period in ((one, had[other][0]), (other, had[one][0]))
        ):
            return True
        slots.lift(one)
        for block, place in had.items():
            slots.put_back(block, *place)
        return False
