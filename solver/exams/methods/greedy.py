"""Thompson and Dowsland's (1996) greedy baseline, which also starts their other methods."""

import numpy as np

from solver.exams.engine.blocks import Mask
from solver.exams.kernels.model import NONE
from solver.exams.methods.board import Board, Steps
from solver.exams.methods.method import NoParameters
from solver.exams.rules import Kind, largest_exams, rule_type
from solver.search.outcomes import Stage


def search(board: Board, _: NoParameters) -> Steps:
    yield from place_greedily(board, force=False)
    board.keep()
    board.details["exams with no free period"] = int((board.period == board.periods).sum())


def place_greedily(board: Board, *, force: bool, avoid: Mask | None = None) -> Steps:
    """Give each unplaced block the cheapest period in which it breaks nothing.

    Where there is none it is left out or, with `force`, put where it breaks least. Periods
    marked in `avoid`, of shape (blocks, periods), are taken only if the others break more.
    """
    state, graph = board.state, board.graph
    for block in _in_order(board):
        if board.period[block] != board.periods:
            continue
        options = np.flatnonzero(board.blocks.allowed[block])
        broken, cost = board.split(state.table[block, options])
        clashes = state.shared[block, options].astype(np.int64)
        broken += clashes * graph.clash_is_hard
        broken += np.clip(state.load[options] + graph.size[block] - graph.cap[options], 0, None)
        cost += clashes * graph.clash_weight
        keys = (cost, broken) if avoid is None else (cost, avoid[block, options], broken)
        best = np.lexsort(keys)[0]
        if force or not broken[best] or not graph.movable[block]:
            board.put(block, options[best])
        board.budget.spend(1)
        yield Stage.CONSTRUCT
    board.take_up(board.period)


def _in_order(board: Board) -> list[int]:
    """Fixed blocks, then those with windows and the large ones; each group by its conflicts."""
    early = board.blocks.allowed.sum(axis=1) < board.periods
    for rule in board.problem.rules:
        if rule_type(rule).kind is Kind.LARGE_LATE:
            large = board.blocks.of_exam[largest_exams(board.problem, rule)]
            early[large[large != NONE]] = True
    return np.lexsort((-board.degree, ~early, board.graph.movable)).tolist()
