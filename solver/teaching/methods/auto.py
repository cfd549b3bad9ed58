"""The default method: reach feasibility, anneal the times, then anneal rooms and times together.

Room stability makes lectures hard to move, yet almost any good choice of times can be given
stable rooms afterwards. So most of the search leaves that rule out.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from solver.search.budget import Budget
from solver.search.kernels.randomness import Stream
from solver.search.outcomes import Stage
from solver.search.threads import Standing
from solver.teaching.board import Board
from solver.teaching.encoding import Encoding
from solver.teaching.kernels.annealing import anneal
from solver.teaching.kernels.tables import Heat
from solver.teaching.methods.champion import Champion
from solver.teaching.methods.construction import construct
from solver.teaching.methods.scales import Scales, between
from solver.teaching.solution import Solution

# A quick pass comes first, so that whoever stops early still has a good timetable.
PASSES = (0.03, 1.0)
MOVES_AT_A_TIME = 20_000
FEWEST_STEPS = 300


@dataclass(frozen=True)
class Parameters:
    """There are none: the schedule is fitted to the problem."""


@dataclass(frozen=True)
class Cooling:
    """From `heat` down to `cold`, ending when the pass has gone as far as `until`."""

    heat: Heat
    cold: float
    until: float


def schedule(scales: Scales) -> tuple[Cooling, Cooling]:
    frozen = 0.15 * scales.finest_time
    # Where stability weighs enough to be worth worse times, the two need longer together.
    entangled = scales.stability > 0.75 * scales.finest_time
    times = Heat(
        0.18 * scales.typical, 0.0, room_share=0.2, swap_share=0.1, margin=1.8 * scales.typical
    )
    rooms = Heat(
        max(0.3 * scales.stability, frozen),
        scales.stability,
        room_share=0.4,
        swap_share=0.6,
        margin=scales.typical if entangled else 0.0,
    )
    return Cooling(times, frozen, 0.6 if entangled else 0.8), Cooling(rooms, 0.1 * scales.finest, 1)


def search(
    encoding: Encoding, parameters: Parameters, budget: Budget, stream: Stream
) -> Iterator[Standing[Solution]]:
    board = Board(encoding)
    champion = Champion(board)
    yield from construct(board, champion, budget, stream)
    coolings = schedule(Scales.of(encoding.problem))
    for share in PASSES:
        began = budget.used
        for cooling in coolings:
            until = min(1.0, began + (1 - began) * share * cooling.until)
            yield from _cool(board, champion, budget, stream, cooling, until)


def _cool(
    board: Board, champion: Champion, budget: Budget, stream: Stream, cooling: Cooling, until: float
) -> Iterator[Standing[Solution]]:
    best, began = board.snapshot(), budget.used
    tables = board.model, board.state, board.trail, board.encoding.relatives
    moves = MOVES_AT_A_TIME
    if budget.iterations:
        moves = min(moves, 1 + budget.iterations // FEWEST_STEPS)
    while (used := budget.used) < until and not budget.stopped and not champion.unbeatable:
        progress = (used - began) / (until - began)
        temperature = between(cooling.heat.temperature, cooling.cold, progress)
        heat = cooling.heat._replace(temperature=temperature)
        budget.spend(anneal(*tables, best, stream, heat, moves))
        champion.offer(best)
        yield champion.standing(Stage.IMPROVE)
    board.restore(best)
