"""Anneals one timetable between two temperatures, over a stretch of the budget."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from solver.exams.engine.search import Search
from solver.exams.kernels.annealing import anneal
from solver.search.budget import Budget

MOVES_PER_CALL = 8000
FEWEST_CALLS = 500
ROOM_SHARE = 0.05
HOME_SHARE = 0.02
# A block whose stake is this many temperatures is drawn at the full rate, and a lighter one less.
FULL_STAKE = 15
LEAST_RATE = 0.05


def set_moves(search: Search) -> bool:
    """Choose the mix of moves, and say whether there is any to make."""
    model, tactics = search.model, search.state.tactics
    movable = np.flatnonzero(model.graph.movable & model.active)
    tactics.picks[: len(movable)] = movable
    tactics.pick_count = len(movable)
    rooms = model.rooms
    settled = search.state.bookings.locked & ~model.graph.movable[rooms.block]
    has_choices = bool(((rooms.end_choice - rooms.first_choice > 1) & ~settled).any())
    tactics.room_share = has_choices * (ROOM_SHARE if len(movable) else 1.0)
    tactics.home_share = HOME_SHARE * model.is_repair
    return has_choices or len(movable) > 0


def favour_heavy(search: Search, stake: NDArray[np.float64], temperature: float) -> None:
    """Draw a block less often while it is still too light to care where it is."""
    model, tactics = search.model, search.state.tactics
    rate = np.clip(stake / (FULL_STAKE * temperature), LEAST_RATE, 1)
    total = np.cumsum(rate * (model.graph.movable & model.active))
    if total[-1]:
        tactics.pick_count = count = len(tactics.picks)
        tactics.picks[:] = np.searchsorted(total, (np.arange(count) + 0.5) * total[-1] / count)


def anneal_briefly(search: Search, temperature: float, moves: int = MOVES_PER_CALL) -> int:
    search.state.tactics.temperature = temperature
    return anneal(search.state, moves)


def cool(search: Search, budget: Budget, hot: float, cold: float, until: float) -> Iterator[None]:
    """Yields every few milliseconds, and ends when the share `until` of the budget is used."""
    began = budget.used
    while (used := budget.used) < until and not budget.stopped and not search.is_perfect:
        moves = MOVES_PER_CALL
        if budget.iterations:
            moves = min(moves, budget.iterations // FEWEST_CALLS + 1)
            moves = min(moves, budget.iterations - budget.moves)
        temperature = hot * (cold / hot) ** ((used - began) / (until - began))
        budget.spend(anneal_briefly(search, temperature, moves))
        yield
