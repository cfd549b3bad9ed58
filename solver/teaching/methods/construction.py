"""Gives every lecture a place that breaks no hard rule, or as many lectures as it can."""

from collections.abc import Iterator

import numpy as np

from solver.search.budget import Budget
from solver.search.kernels.randomness import Stream
from solver.search.outcomes import Stage
from solver.search.threads import Standing
from solver.teaching.board import Board
from solver.teaching.kernels.inserting import Queue, insert
from solver.teaching.kernels.tables import MISSING, UNPLACED
from solver.teaching.methods.champion import Champion
from solver.teaching.solution import Solution

STEPS_AT_A_TIME = 1_000
MOST_OF_BUDGET = 0.75
MOST_WHEN_IMPOSSIBLE = 0.1


def waiting_lectures(board: Board) -> Queue:
    return Queue(
        waiting=np.argsort(board.state.period != UNPLACED, kind="stable").astype(np.uint16),
        weight=np.ones(len(board.model.open_count), np.int64),
        barred_until=np.zeros(board.model.is_open.shape, np.int64),
    )


def construct(
    board: Board, champion: Champion, budget: Budget, stream: Stream
) -> Iterator[Standing[Solution]]:
    """Leaves the fullest week found on the board. Even with no budget, it tries every lecture."""
    state, best, queue = board.state, board.snapshot(), waiting_lectures(board)
    done, least = 0, 2 * int(state.totals[MISSING])
    while True:
        steps = insert(board.model, state, queue, best, stream, done, STEPS_AT_A_TIME)
        done += steps
        budget.spend(steps)
        champion.offer(best)
        if not state.totals[MISSING]:
            break
        yield champion.standing(Stage.CONSTRUCT)
        if done >= least:
            until = MOST_WHEN_IMPOSSIBLE if board.encoding.impossible else MOST_OF_BUDGET
            if budget.used >= until or budget.stopped:
                break
    board.restore(best)
    yield champion.standing(Stage.IMPROVE)
