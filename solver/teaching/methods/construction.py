"""Gives every lecture a place that breaks no hard rule, or as many lectures as it can."""

from collections.abc import Iterator

import numpy as np

from solver.search.budget import Budget
from solver.search.kernels.randomness import Stream
from solver.teaching.board import Board
from solver.teaching.kernels.inserting import Queue, insert
from solver.teaching.kernels.tables import MISSING, UNPLACED, Snapshot

STEPS_AT_A_TIME = 500


def construct(board: Board, budget: Budget, stream: Stream, until: float) -> Iterator[Snapshot]:
    """Search until that share of the budget has gone, and leave the fullest week on the board.

    However small the budget, each lecture is tried about twice.
    """
    state, best = board.state, board.snapshot()
    queue = Queue(
        waiting=np.argsort(state.period != UNPLACED, kind="stable").astype(np.uint16),
        weight=np.ones(len(board.model.open_count), np.int64),
        barred_until=np.zeros(board.model.is_open.shape, np.int64),
    )
    done, least = 0, 2 * int(state.totals[MISSING])
    while state.totals[MISSING] and (done < least or (budget.used < until and not budget.stopped)):
        steps = insert(board.model, state, queue, best, stream, done, STEPS_AT_A_TIME)
        done += steps
        budget.spend(steps)
        yield best
    board.restore(best)
