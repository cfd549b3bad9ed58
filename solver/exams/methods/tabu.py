"""Di Gaspero and Schaerf's (2001) simple tabu search, which samples the violations list."""

from collections.abc import Iterator
from itertools import count

import numpy as np

from solver.exams.methods.board import Board, Steps
from solver.exams.methods.kernels.tabu import Runner, iterate
from solver.exams.methods.parameters import Tabu
from solver.exams.problem import Indices
from solver.search.outcomes import Stage

# An iteration may price every block in every period.
PRICES_PER_CALL = 2_000_000


def search(board: Board, parameters: Tabu) -> Steps:
    for runs in searches(board, parameters.restart):
        yield Stage.CONSTRUCT
        runner = new_runner(board, parameters.shortest_tenure, parameters.longest_tenure)
        runner.sample = parameters.sample
        yield from run(board, runner, parameters.idle)
        board.details["searches"] = runs


def searches(board: Board, restart: bool) -> Iterator[int]:
    """Lay out a new start for each search that is worth making, and yield its number."""
    best = board.state.best
    for number in count(1):
        given = board.starting_periods()
        if number > 1:
            given[:] = board.periods
        board.fill_at_random(independent_sets(board, given))
        yield number
        perfect = best.broken == best.cost == 0
        if not restart or perfect or board.budget.over or not len(board.movable):
            return


def independent_sets(board: Board, given: Indices) -> Indices:
    """Fill one period after another with blocks that do not conflict, the most conflicting first.

    Blocks that fit in none are left unplaced.
    """
    allowed, graph = board.blocks.allowed, board.graph
    period = np.where(graph.movable, given, allowed.argmax(axis=1)).astype(np.int32)
    order = np.lexsort((board.random.random(len(period)), -board.degree))
    for colour in board.random.permutation(board.periods).tolist():
        barred, desks = ~allowed[:, colour], int(graph.cap[colour])
        for block in np.flatnonzero(period == colour).tolist():
            barred[board.neighbours(block)] = True
            desks -= int(graph.size[block])
        for block in order[period[order] == board.periods].tolist():
            if not barred[block] and graph.size[block] <= desks:
                period[block] = colour
                barred[board.neighbours(block)] = True
                desks -= int(graph.size[block])
    return period


def new_runner(board: Board, shortest_tenure: int, longest_tenure: int) -> Runner:
    """Exhaustive, over the full list and with fixed weights, from the board's timetable."""
    blocks = len(board.blocks)
    return Runner(
        state=board.state,
        weights=board.strict_weights(),
        movable=board.movable,
        sample=0,
        hard_first=0,
        shortest_tenure=shortest_tenure,
        longest_tenure=longest_tenure,
        lighten_after=0,
        weigh_after=0,
        streak=np.zeros(3, np.int64),
        tabu_until=np.zeros(blocks, np.int64),
        best_broken=board.broken,
        best_cost=board.cost // board.model.prices.unit,
        best_period=board.period.copy(),
        listed=np.zeros(blocks, np.int32),
        influence=np.zeros(blocks),
    )


def run(board: Board, runner: Runner, idle: int) -> Steps:
    """Iterate until `idle` iterations bring no gain, and leave the runner's best on the board."""
    budget = board.budget
    per_call = 1 + min(2000, PRICES_PER_CALL // board.blocks.allowed.size)
    while len(board.movable) and runner.idle < idle and not budget.over:
        left = budget.iterations - budget.moves if budget.iterations else per_call
        budget.spend(iterate(runner, min(per_call, left), idle))
        yield Stage.CONSTRUCT if board.state.best.broken else Stage.IMPROVE
        if runner.best_broken == runner.best_cost == 0:
            break
    board.take_up(runner.best_period)
