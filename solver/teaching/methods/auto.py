"""The default method: reach feasibility, anneal the times, then anneal rooms and times together."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solver.search.budget import Budget
from solver.search.kernels.randomness import Stream
from solver.search.outcomes import Stage
from solver.search.threads import Standing
from solver.teaching.board import Board
from solver.teaching.encoding import Encoding
from solver.teaching.kernels.annealing import Heat, anneal
from solver.teaching.methods.champion import Champion
from solver.teaching.methods.construction import construct
from solver.teaching.solution import Solution


@dataclass(frozen=True)
class Parameters:
    """There are none: the schedule is fitted to the problem."""


def search(
    encoding: Encoding, parameters: Parameters, budget: Budget, stream: Stream
) -> Iterator[Standing[Solution]]:
    board = Board(encoding)
    champion = Champion(board)
    for best in construct(board, budget, stream, 0.7):
        champion.offer(best)
        yield champion.standing(Stage.CONSTRUCT)
    yield champion.standing(Stage.IMPROVE)
    weight = float(encoding.problem.weights.room_stability)
    stats = np.zeros((8, 5), np.int64)
    for until, hot, cold, stability, rooms, swaps in (
        (0.85, 3.0, 0.2, 0.0, 0.05, 0.2),
        (1.0, 0.3, 0.1, weight, 0.4, 0.6),
    ):
        best, began = board.snapshot(), budget.used
        while budget.used < until and not budget.stopped and not champion.unbeatable:
            temperature = hot * (cold / hot) ** ((budget.used - began) / (until - began))
            heat = Heat(temperature, stability, rooms, swaps, 0.0, 0, 0.5, 0.25, 0.8, 0.62, 0.9)
            moves = min(20_000, (budget.iterations or 2**62) // 100 + 1)
            tables = board.model, board.state, board.trail, encoding.relatives
            anneal(*tables, best, stream, heat, moves, stats)
            budget.spend(moves)
            champion.offer(best)
            yield champion.standing(Stage.IMPROVE)
        board.restore(best)
