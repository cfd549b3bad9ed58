"""Chooses the moves that improve a timetable, for scatter search and for the tuning after it."""

from collections.abc import Mapping

import numpy as np

from solver.search.budget import Budget
from solver.search.kernels.randomness import Stream
from solver.teaching.board import Board
from solver.teaching.kernels.tables import ROOM_CHANGES, UNPLACED
from solver.teaching.methods.scales import between
from solver.teaching.methods.scatter.kernels.improving import (
    CAPACITY,
    COMPACTNESS,
    LECTURE,
    MIN_DAYS,
    ROOM,
    STABILITY,
    SWAP,
    TIME,
    improve,
)

Shares = Mapping[int, float]

GENERAL = (TIME, ROOM, LECTURE, SWAP)
AIMED = (STABILITY, MIN_DAYS, COMPACTNESS)
FIRST_SHARES: Shares = {**dict.fromkeys(GENERAL + AIMED, 0.7 / 6), COMPACTNESS: 0.3}
COOLING_STEPS = 8
MOVES_AT_A_TIME = 50_000
TUNING_ROUNDS = 10


def penalties(board: Board, stability: float) -> dict[int, float]:
    """Each soft rule's cost now, under the kind of move that aims at it."""
    model, state = board.model, board.state
    short = np.maximum(model.min_days.astype(np.int64) - state.days_used, 0)
    isolated = state.busy[:, 1:-1] & ~(state.busy[:, :-2] | state.busy[:, 2:])
    loose = (state.period != UNPLACED) & ~model.pinned
    return {
        CAPACITY: float(model.room_cost[model.course[loose], state.room[loose]].sum()),
        MIN_DAYS: model.day_weight * float(short.sum()),
        COMPACTNESS: model.isolation_weight * float(np.bitwise_count(isolated).sum()),
        STABILITY: stability * float(state.totals[ROOM_CHANGES]),
        TIME: float(model.period_cost[model.course[loose], state.period[loose]].sum()),
    }


def adapted_shares(board: Board, stability: float) -> Shares:
    """The general moves keep a seventh each, and the aimed ones divide the rest by penalty."""
    costs = penalties(board, stability)
    costs[STABILITY] += costs[CAPACITY]
    total = sum(costs[kind] for kind in AIMED) or 1
    return {**dict.fromkeys(GENERAL, 1), **{kind: 3 * costs[kind] / total for kind in AIMED}}


def try_moves(
    board: Board,
    budget: Budget,
    stream: Stream,
    shares: Shares,
    stability: float,
    temperature: float,
    moves: int,
) -> None:
    odds = np.cumsum([shares.get(kind, 0.0) for kind in range(CAPACITY + 1)])
    tables = board.model, board.state, board.trail
    while moves > 0 and not budget.over:
        batch = min(moves, MOVES_AT_A_TIME)
        improve(*tables, stream, odds / odds[-1], stability, temperature, batch)
        budget.spend(batch)
        moves -= batch


def descend(
    board: Board,
    budget: Budget,
    stream: Stream,
    first: bool,
    stability: float,
    heat: tuple[float, float],
    moves: int,
) -> None:
    """The improvement method, cooling through `heat`. `first` is for the first population."""
    shares = FIRST_SHARES if first else adapted_shares(board, stability)
    for step in range(COOLING_STEPS):
        temperature = between(*heat, step / (COOLING_STEPS - 1)) if heat[0] else 0.0
        try_moves(board, budget, stream, shares, stability, temperature, -(-moves // COOLING_STEPS))


def tune(board: Board, budget: Budget, stream: Stream, sideways: bool) -> None:
    """Phase three: work on each rule, the dearest first, until its moves stop paying."""
    stability = float(board.encoding.problem.weights.room_stability)
    patience, temperature = 3 * len(board.state.period), 1e-9 if sideways else 0.0
    rounds, gained = 0, False
    while (rounds < TUNING_ROUNDS or gained) and not budget.over:
        rounds, gained = rounds + 1, False
        costs = penalties(board, stability)
        for kind in sorted(filter(costs.get, costs), key=costs.__getitem__, reverse=True):
            while True:
                before = board.cost(board.snapshot())
                try_moves(board, budget, stream, {kind: 1.0}, stability, temperature, patience)
                if board.cost(board.snapshot()) >= before:
                    break
                gained = True
