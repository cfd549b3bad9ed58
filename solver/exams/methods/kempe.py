"""Thompson and Dowsland's (1996) annealing with Kempe chains as phase two's moves."""

from functools import partial

from solver.exams.methods.anneal import phase_one, schedule
from solver.exams.methods.board import Board, Steps
from solver.exams.methods.cooling import cool
from solver.exams.methods.kernels.kempe import move_chains
from solver.exams.methods.parameters import Annealing
from solver.search.outcomes import Stage

# A chain can take in every block of two periods, so larger terms get fewer chains to a call.
BLOCKS_PER_CALL = 200_000


def search(board: Board, parameters: Annealing) -> Steps:
    yield from phase_one(board)
    if len(board.movable):
        walk = board.new_walk(0, board.period)
        step = partial(move_chains, board.state, walk)
        per_call = 1 + min(2000, BLOCKS_PER_CALL // len(board.blocks))
        for _ in cool(step, walk, schedule(board, parameters), board.budget, per_call=per_call):
            yield Stage.IMPROVE
