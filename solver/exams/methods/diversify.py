"""Thompson and Dowsland's (1996) restarts, each steered to periods that exams have not had."""

import numpy as np

from solver.exams.methods.anneal import phase_one, phase_two, schedule
from solver.exams.methods.board import Board, Steps
from solver.exams.methods.cooling import after
from solver.exams.methods.parameters import Diversify


def search(board: Board, parameters: Diversify) -> Steps:
    had = np.zeros_like(board.blocks.allowed)
    for run in range(parameters.restarts + 1):
        share = 1 / (parameters.restarts + 1 - run)
        until = after(board.budget, share)
        board.clear()
        yield from phase_one(board, had if run else None, share)
        singles = board.singles(board.strict_weights())
        if not (singles.had & ~had).any():
            return
        yield from phase_two(board, singles, schedule(board, parameters), until)
        had |= singles.had
        board.details["runs"] = run + 1
        board.details["periods never tried"] = untried = int((board.blocks.allowed & ~had).sum())
        if board.budget.over or not untried:
            return
