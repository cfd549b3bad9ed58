"""Thompson and Dowsland's (1996) random descent: phase two with only improving moves."""

from solver.exams.methods.anneal import phase_one
from solver.exams.methods.board import Board, Steps
from solver.exams.methods.cooling import MOVES_PER_CALL
from solver.exams.methods.kernels.single import Weights
from solver.exams.methods.kernels.walking import move_singles
from solver.exams.methods.parameters import Descent
from solver.search.outcomes import Stage


def search(board: Board, parameters: Descent) -> Steps:
    yield from phase_one(board)
    yield from descend(board, board.strict_weights(), parameters)


def descend(board: Board, weights: Weights, parameters: Descent) -> Steps:
    singles, walk = board.singles(weights), board.new_walk(0, board.period)
    fruitless, most = 0, parameters.patience * len(board.movable) * board.periods
    while fruitless < most and not board.budget.over:
        before, moves = walk.energy, min(most, MOVES_PER_CALL)
        move_singles(singles, walk, moves)
        board.budget.spend(moves)
        fruitless = 0 if walk.energy < before else fruitless + moves
        yield Stage.IMPROVE
