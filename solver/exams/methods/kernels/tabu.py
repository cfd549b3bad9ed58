"""The iterations of Di Gaspero and Schaerf's (2001) tabu search."""

import math

from solver.exams.kernels.best import save_if_best
from solver.exams.kernels.sets import has
from solver.exams.kernels.state import State, broken_in, count_broken, count_cost
from solver.exams.methods.kernels.single import Weights, burden, relocate, without_seat
from solver.search.compiling import kernel
from solver.search.kernels.randomness import below, uniform
from solver.search.kernels.structs import Floats, Ints, Longs, Struct

LIGHTEST = 0.01


class Runner(Struct):
    state: State
    weights: Weights
    movable: Ints
    sample: int  # how many blocks an iteration examines; 0 for all that are listed
    hard_first: int  # whether to list only the blocks that break hard rules, while any do
    shortest_tenure: int
    longest_tenure: int
    lighten_after: int  # iterations without a kind of fault; 0 keeps the weights fixed
    weigh_after: int  # iterations with it
    streak: Longs  # (clash, seat, rule): iterations in a row with the fault, or minus without

    iteration: int = 0
    idle: int = 0
    tabu_until: Longs  # (blocks)
    best_broken: int
    best_cost: int
    best_period: Ints
    listed: Ints  # scratch
    influence: Floats  # scratch, beside `listed`


@kernel
def list_violations(runner: Runner, hard_only: int) -> int:
    """Fill `listed` with the paper's VL, or with its HVL, and count the blocks."""
    state, count = runner.state, 0
    for index in range(len(runner.movable)):
        block = runner.movable[index]
        own = state.period[block]
        if hard_only and not (
            state.shared[block, own] * state.graph.clash_is_hard
            or broken_in(state, state.table[block, own])
            or without_seat(state, block, own)
        ):
            continue
        runner.listed[count] = block
        runner.influence[count] = burden(state, runner.weights, block, own)
        count += runner.influence[count] > 0
    return count


@kernel
def _sample(runner: Runner, count: int) -> int:
    """Thin the list: a block stays with a chance in proportion to its share of the cost.

    The few tabu blocks stay too, or they could never aspire.
    """
    total = 0.0
    for index in range(count):
        if runner.tabu_until[runner.listed[index]] > runner.iteration:
            runner.influence[index] = 0.0
        total += runner.influence[index]
    stride = total / runner.sample
    ahead, kept = stride * uniform(runner.state.stream), 0
    for index in range(count):
        ahead -= runner.influence[index]
        if ahead < 0 or runner.influence[index] == 0:
            runner.listed[kept] = runner.listed[index]
            kept += 1
            if ahead < 0:
                ahead = ahead % stride
    return kept


@kernel
def _aspires(runner: Runner, block: int, new: int) -> bool:
    """Whether the move gives a timetable better than this runner's best."""
    state, graph = runner.state, runner.state.graph
    old = state.period[block]
    price = state.table[block, new] - state.table[block, old]
    clashes = state.shared[block, new] - state.shared[block, old]
    rules = broken_in(state, price)
    broken = count_broken(state) + rules + clashes * graph.clash_is_hard
    broken += without_seat(state, block, new) - without_seat(state, block, old)
    if broken != runner.best_broken:
        return broken < runner.best_broken
    rise = price - (rules << graph.hard_shift) + clashes * graph.clash_weight
    return count_cost(state) + rise < runner.best_cost


@kernel
def _make_best_move(runner: Runner, count: int) -> None:
    state, weights, graph = runner.state, runner.weights, runner.state.graph
    chosen, target, lowest, ties = -1, -1, math.inf, 0
    for index in range(count):
        block = runner.listed[index]
        own = state.period[block]
        now = burden(state, weights, block, own)
        tabu = runner.tabu_until[block] > runner.iteration
        for period in range(graph.periods):
            rise = burden(state, weights, block, period) - now
            if rise > lowest or period == own or not has(graph.allowed, block, period):
                continue
            if tabu and not _aspires(runner, block, period):
                continue
            ties = ties + 1 if rise == lowest else 1
            if ties == 1 or below(state.stream, ties) == 0:
                chosen, target, lowest = block, period, rise
    runner.iteration += 1
    if chosen >= 0:
        relocate(state, chosen, target)
        spread = runner.longest_tenure - runner.shortest_tenure + 1
        tenure = runner.shortest_tenure + below(state.stream, spread)
        runner.tabu_until[chosen] = runner.iteration + tenure


@kernel
def shifted(runner: Runner, kind: int, weight: float, faults: int) -> float:
    """The weight of one kind of fault, after an iteration that left so many of them."""
    streak = max(runner.streak[kind], 0) + 1 if faults else min(runner.streak[kind], 0) - 1
    runner.streak[kind] = streak
    if -runner.lighten_after < streak < runner.weigh_after:
        return weight
    runner.streak[kind] = 0
    factor = 1.5 + uniform(runner.state.stream) / 2
    if faults:
        return min(weight * factor, float(1 << runner.state.graph.hard_shift))
    return max(weight / factor, LIGHTEST)


@kernel
def iterate(runner: Runner, iterations: int, most_idle: int) -> int:
    """Returns how many were made, which is fewer once `most_idle` have brought nothing."""
    state, weights = runner.state, runner.weights
    for done in range(iterations):
        if runner.idle >= most_idle:
            return done
        count = list_violations(runner, 1) if runner.hard_first and count_broken(state) else 0
        if count == 0:
            count = list_violations(runner, 0)
        if runner.sample and count > runner.sample:
            count = _sample(runner, count)
        _make_best_move(runner, count)
        if runner.lighten_after:
            if state.graph.clash_is_hard:
                weights.clash = shifted(runner, 0, weights.clash, state.clashes)
            weights.seat = shifted(runner, 1, weights.seat, state.overfull)
            weights.rule = shifted(runner, 2, weights.rule, broken_in(state, state.price))
        runner.idle += 1
        broken, cost = count_broken(state), count_cost(state)
        if broken < runner.best_broken or (
            broken == runner.best_broken and cost < runner.best_cost
        ):
            runner.best_broken, runner.best_cost, runner.idle = broken, cost, 0
            for block in range(len(state.period)):
                runner.best_period[block] = state.period[block]
            save_if_best(state)
    return iterations
