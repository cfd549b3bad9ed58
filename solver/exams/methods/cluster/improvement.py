"""The thesis's algorithm 4: offer the emptiest slot to any exam that would gain by it."""

import numpy as np

from solver.exams.engine.arrays import Numbers
from solver.exams.kernels.model import NONE
from solver.exams.methods.board import Board, Steps
from solver.exams.methods.cluster.slots import NO_SPACE, Slots
from solver.search.outcomes import Stage


def improve(board: Board, slots: Slots, *, best: bool) -> Steps:
    """A slot that nobody gains by is never offered again, so the search ends."""
    of_exam = board.blocks.of_exam
    alone = np.bincount(of_exam[of_exam != NONE], minlength=len(board.blocks)) == 1
    placed = (board.period != board.periods) & (np.diff(slots.first) > 0)
    movers = np.flatnonzero(board.graph.movable & alone & placed)
    offered, moved = slots.seats > 0, 0
    while offered.any() and not board.budget.over:
        emptiest = int(np.where(offered, slots.free, NO_SPACE).argmax())
        period, room = divmod(emptiest, offered.shape[1])
        gainers = _gainers(board, slots, movers, period, room, best)
        if any(_move(slots, block, period, room) for block in gainers):
            moved += 1
            board.take_up(board.period)
        else:
            offered[period, room] = False
        board.budget.spend(1)
        yield Stage.IMPROVE
    board.details["improving moves"] = moved
    board.details["improvement ran to its end"] = "no" if offered.any() else "yes"


def _gainers(
    board: Board, slots: Slots, movers: Numbers, period: int, room: int, best: bool
) -> list[int]:
    state = board.state
    movers = movers[board.blocks.allowed[movers, period] & (state.shared[movers, period] == 0)]
    rise = state.table[movers, period] - state.table[movers, board.period[movers]]
    gains = (rise < 0) & (slots.space(slots.first[movers], period, room) != NO_SPACE)
    movers, rise = movers[gains], rise[gains]
    return (movers[rise.argsort(kind="stable")] if best else movers).tolist()


def _move(slots: Slots, block: int, period: int, room: int) -> bool:
    had = slots.lift(block)
    if slots.place(block, period, room):
        return True
    slots.put_back(block, *had)
    return False
