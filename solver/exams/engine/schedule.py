"""Cools a timetable from a temperature that suits its costs, to end cold when the budget ends."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solver.exams.engine.search import Search
from solver.exams.kernels.annealing import anneal
from solver.exams.kernels.homing import undo_idle_changes
from solver.search.budget import Budget

MOVES_PER_CALL = 30_000
FEWEST_CALLS = 400


@dataclass
class Tuning:
    hot: float = 0.5
    cold: float = 0.25
    rooms: float = 0.05
    swaps: float = 0.002
    kicks: float = 0.2
    blind: float = 0.02
    patience: float = 2.0
    chain: int = 30
    kick: int = 3
    retries: int = 2
    clash: float = 0.0
    seat: float = 0.0
    firm: float = 0.8


TUNING = Tuning()


def improve(search: Search, budget: Budget, *, gently: bool = False) -> Iterator[None]:
    """Yields after each few milliseconds, and leaves the result in the search's best."""
    if _set_moves(search):
        hot, cold = _temperatures(search)
        if gently:
            hot = 40 * cold
        elif search.model.start is not None:
            # Most of a starting timetable is worth keeping, so look near it first.
            yield from _cool(search, budget, (hot * cold) ** 0.5 / 2, cold, 0.4)
            search.restore(search.best())
        yield from _cool(search, budget, hot, cold, 1.0)
    if search.model.start is not None:
        _set_prices(search, 1.0)
        search.restore(search.best())
        undo_idle_changes(search.state)


def _set_moves(search: Search) -> bool:
    """Choose the mix of moves, and say whether there is any to make."""
    model, tactics = search.model, search.state.tactics
    movable = np.flatnonzero(model.graph.movable)
    tactics.picks[: len(movable)] = movable
    tactics.pick_count = len(movable)
    has_choices = bool((model.rooms.end_choice - model.rooms.first_choice > 1).any())
    tactics.room_share = has_choices * (TUNING.rooms if len(movable) else 1.0)
    tactics.swap_share = TUNING.swaps
    tactics.home_share = 0.02 * (model.start is not None)
    tactics.kick_share, tactics.blind_share = TUNING.kicks, TUNING.blind
    tactics.longest_chain, tactics.longest_kick = TUNING.chain, TUNING.kick
    tactics.retries = TUNING.retries
    return has_choices or len(movable) > 0


def _temperatures(search: Search) -> tuple[float, float]:
    """From how much the dearest blocks' periods differ, down to the smallest step in cost."""
    model, state = search.model, search.state
    graph, rooms, hard = model.graph, model.rooms, model.prices.hard

    def soft(prices: np.ndarray) -> np.ndarray:
        return (prices + hard // 2) % hard - hard // 2

    costs = soft(state.table) + state.shared * np.int64(graph.clash_weight)
    spread = np.sort(np.std(costs[:, : graph.periods], axis=1, where=model.blocks.allowed))
    weights = np.r_[
        rooms.split_price, rooms.site_price, rooms.mixed_price, graph.clash_weight,
        model.cohorts.price, np.diff(np.unique(rooms.choice_price)),
    ]  # fmt: skip
    weights = soft(weights.astype(np.int64))
    steps = np.r_[
        weights,
        *(
            np.diff(np.unique(soft(each)))
            for each in (graph.pair_price, graph.tie_price, graph.base)
        ),
    ]
    cold = TUNING.cold * float(steps[steps > 0].min()) if (steps > 0).any() else TUNING.cold
    hot = TUNING.hot * max(spread[-1 - len(spread) // 20 :].mean(), weights.max() / 2)
    return max(hot, 4 * cold), cold


def _set_prices(search: Search, progress: float) -> None:
    graph, tactics, hard = search.model.graph, search.state.tactics, search.model.prices.hard
    clash = seat = rule = float(hard)
    if progress < 0.9 and search.state.best.broken:
        clash = seat = rule = min(hard, search.hot * 4 * 100**progress)
    elif progress < TUNING.firm:
        clash = TUNING.clash or hard
        seat = TUNING.seat or hard
    tactics.hard_price, tactics.seat_price = rule, seat
    tactics.clash_price = clash * graph.clash_is_hard + graph.clash_weight


def _is_perfect(search: Search, lowest: int) -> bool:
    return search.state.best.broken == 0 and search.state.best.cost <= lowest


def _cool(search: Search, budget: Budget, hot: float, cold: float, until: float) -> Iterator[None]:
    model, state, tactics = search.model, search.state, search.state.tactics
    began = budget.used
    search.hot = hot
    base = np.where(
        model.blocks.allowed, model.graph.base[:, : model.graph.periods], model.prices.hard
    )
    lowest = int(base.min(axis=1).sum() + model.rooms.floor.sum())
    while (used := budget.used) < until and not budget.stopped and not _is_perfect(search, lowest):
        progress = (used - began) / (until - began)
        tactics.temperature = hot * (cold / hot) ** progress * min(1.0, (1 - progress) * 50)
        tactics.patience = TUNING.patience * tactics.temperature
        _set_prices(search, progress)
        moves = MOVES_PER_CALL
        if budget.iterations:
            moves = min(
                moves, budget.iterations // FEWEST_CALLS + 1, budget.iterations - budget.moves
            )
        budget.spend(anneal(state, moves))
        yield
