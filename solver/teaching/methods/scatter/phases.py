"""The three phases in order."""

from collections.abc import Iterator

from solver.search.budget import Budget
from solver.search.kernels.randomness import Stream
from solver.search.outcomes import Stage
from solver.search.threads import Standing
from solver.teaching.board import Board
from solver.teaching.encoding import Encoding
from solver.teaching.methods.champion import Champion
from solver.teaching.methods.construction import construct
from solver.teaching.methods.scatter.evolution import Evolution
from solver.teaching.methods.scatter.feasibility import anneal_to_feasibility
from solver.teaching.methods.scatter.improvement import tune
from solver.teaching.methods.scatter.parameters import Parameters
from solver.teaching.solution import Solution


def search(
    encoding: Encoding, parameters: Parameters, budget: Budget, stream: Stream
) -> Iterator[Standing[Solution]]:
    board = Board(encoding)
    champion = Champion(board)
    anneal_to_feasibility(board, budget, stream)
    # What annealing leaves in conflict is placed by ejection. Usually there is nothing.
    yield from construct(board, champion, budget, stream)
    evolution = Evolution(board, parameters, budget, stream)

    def standing() -> Standing[Solution]:
        details = {"evaluations": budget.moves, "iterations": evolution.iterations}
        return champion.standing(Stage.IMPROVE, details)

    if not champion.missing:
        for snapshot in evolution.run():
            champion.offer(snapshot)
            yield standing()
            if champion.unbeatable:
                return
    board.restore(champion.snapshot)
    tune(board, budget, stream, sideways=parameters.warmth > 0)
    champion.offer(board.snapshot())
    yield standing()
