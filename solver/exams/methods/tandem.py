"""Di Gaspero and Schaerf's (2001) tandem: two exhaustive tabu runners with shifting penalties."""

from solver.exams.methods.board import Board, Steps
from solver.exams.methods.parameters import Tandem
from solver.exams.methods.tabu import new_runner, run, searches
from solver.search.outcomes import Stage


def search(board: Board, parameters: Tandem) -> Steps:
    rounds = 0
    for number in searches(board, parameters.restart):
        yield Stage.CONSTRUCT
        before = None
        while before != (board.broken, board.cost) and not board.budget.over:
            before = board.broken, board.cost
            yield from _round(board, parameters)
            rounds += 1
        board.details.update(searches=number, rounds=rounds)


def _round(board: Board, given: Tandem) -> Steps:
    """The first runner seeks any gain; the second looks only at hard violations while any last."""
    for hard_first, shortest, longest in (
        (False, given.first_shortest_tenure, given.first_longest_tenure),
        (True, given.shortest_tenure, given.longest_tenure),
    ):
        runner = new_runner(board, shortest, longest)
        runner.hard_first = hard_first
        runner.lighten_after, runner.weigh_after = given.lighten_after, given.weigh_after
        yield from run(board, runner, given.idle)
