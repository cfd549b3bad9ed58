"""Anneals one timetable between two temperatures, over a stretch of the budget."""

from collections.abc import Iterator

import numpy as np

from solver.exams.engine.search import Search
from solver.exams.engine.tuning import CURRENT, TUNING
from solver.exams.kernels.annealing import anneal
from solver.search.budget import Budget

MOVES_PER_CALL = 8000
FEWEST_CALLS = 500


def set_moves(search: Search) -> bool:
    """Choose the mix of moves, and say whether there is any to make."""
    model, tactics = search.model, search.state.tactics
    movable = np.flatnonzero(model.graph.movable & model.active)
    tactics.picks[: len(movable)] = movable
    tactics.pick_count = len(movable)
    rooms = model.rooms
    settled = search.state.bookings.locked & ~model.graph.movable[rooms.block]
    has_choices = bool(((rooms.end_choice - rooms.first_choice > 1) & ~settled).any())
    tactics.room_share = has_choices * (TUNING.rooms if len(movable) else 1.0)
    tactics.swap_share = TUNING.swaps
    tactics.home_share = 0.02 * model.is_repair
    tactics.kick_share, tactics.blind_share = TUNING.kicks, TUNING.blind
    tactics.longest_chain, tactics.longest_kick = TUNING.chain, TUNING.kick
    tactics.retries = TUNING.retries
    tactics.long_share = TUNING.long
    tactics.most_shared = TUNING.most
    tactics.like, tactics.easy_share, tactics.easy_shared = TUNING.like, TUNING.easy, TUNING.es
    tactics.hope = TUNING.hope
    return has_choices or len(movable) > 0


def anneal_briefly(search: Search, temperature: float, moves: int = MOVES_PER_CALL) -> int:
    tactics = search.state.tactics
    tactics.temperature = temperature
    tactics.patience = TUNING.patience * temperature
    tactics.kick_patience = TUNING.kpat * temperature
    return anneal(search.state, moves)


def cool(search: Search, budget: Budget, hot: float, cold: float, until: float) -> Iterator[None]:
    """Yields every few milliseconds, and ends when the share `until` of the budget is used."""
    CURRENT[0] = search
    began = budget.used
    while (used := budget.used) < until and not budget.stopped and not search.is_perfect:
        moves = MOVES_PER_CALL
        if budget.iterations:
            moves = min(moves, budget.iterations // FEWEST_CALLS + 1)
            moves = min(moves, budget.iterations - budget.moves)
        temperature = hot * (cold / hot) ** ((used - began) / (until - began))
        budget.spend(anneal_briefly(search, temperature, moves))
        yield
