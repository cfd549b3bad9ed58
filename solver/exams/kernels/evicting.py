"""Works out who must leave for a block to have a period without breaking a hard rule."""

import math

from solver.exams.kernels.model import NONE
from solver.exams.kernels.moves import add_mover, is_moving, unseat_block
from solver.exams.kernels.overloads import cohort_price
from solver.exams.kernels.sets import gather
from solver.exams.kernels.state import State, broken_in
from solver.search.compiling import kernel
from solver.search.kernels.randomness import uniform
from solver.search.kernels.structs import Floats

# The score for breaking a rule that no eviction would mend: above any sum of weights.
UNAVOIDABLE = 1e9


@kernel
def evict(state: State, block: int, weight: Floats) -> float:
    if is_moving(state, block):
        return 0.0
    add_mover(state, block, state.graph.periods)
    unseat_block(state, block)
    return weight[block]


@kernel
def score_periods(state: State, block: int, weight: Floats, scores: Floats) -> None:
    """For each period, the weight of the blocks that edges and ties would evict."""
    graph = state.graph
    for period in range(graph.periods + 1):
        scores[period] = UNAVOIDABLE * broken_in(state, graph.base[block, period])
    hard_pairs = False
    for period in range(graph.periods):
        hard_pairs |= broken_in(state, state.table[block, period] - graph.base[block, period]) > 0
    for edge in range(graph.edge_start[block], graph.edge_start[block + 1]):
        other = graph.edge_block[edge]
        there = state.period[other]
        score = weight[other] if graph.movable[other] else UNAVOIDABLE
        scores[there] += score * graph.clash_is_hard
        for period in range(graph.periods * hard_pairs):
            scores[period] += score * (broken_in(state, graph.pair_price[there, period]) > 0)
    for tie in range(graph.tie_start[block], graph.tie_start[block + 1]):
        other = graph.tie_block[tie]
        score = weight[other] if graph.movable[other] else UNAVOIDABLE
        for period in range(graph.periods * hard_pairs):
            price = graph.tie_price[graph.tie_row[tie] + period, state.period[other]]
            scores[period] += score * (broken_in(state, price) > 0)
    state.work += (graph.edge_start[block + 1] - graph.edge_start[block]) * (
        2 + graph.periods * hard_pairs
    )


@kernel
def evict_for_pairs(state: State, block: int, period: int, weight: Floats) -> None:
    """Evict those that `score_periods` counted."""
    graph = state.graph
    if broken_in(state, state.table[block, period]) or state.shared[block, period]:
        for edge in range(graph.edge_start[block], graph.edge_start[block + 1]):
            other = graph.edge_block[edge]
            there = state.period[other]
            clash = there == period and graph.clash_is_hard != 0
            if graph.movable[other] and (
                clash or broken_in(state, graph.pair_price[there, period])
            ):
                evict(state, other, weight)
        for tie in range(graph.tie_start[block], graph.tie_start[block + 1]):
            other = graph.tie_block[tie]
            price = graph.tie_price[graph.tie_row[tie] + period, state.period[other]]
            if graph.movable[other] and broken_in(state, price):
                evict(state, other, weight)


@kernel
def evict_for_overloads(state: State, block: int, period: int, weight: Floats) -> float:
    """Evict the nearest exams of each cohort that a hard overload rule would catch."""
    cohorts, target = state.cohorts, state.move.target
    hard = False
    for rule in range(len(cohorts.price)):
        hard |= broken_in(state, cohorts.price[rule]) > 0
    score = 0.0
    for entry in range(cohorts.cohort_start[block], cohorts.cohort_start[block + 1] * hard):
        cohort = cohorts.cohort[entry]
        while broken_in(state, cohort_price(state, cohort) - state.overloads.price[cohort]) > 0:
            victim, nearest = NONE, math.inf
            for member in range(cohorts.member_start[cohort], cohorts.member_start[cohort + 1]):
                other = cohorts.member[member]
                distance = abs(target[other] - period) + 2 * uniform(state.stream)
                placed = other != block and target[other] != state.graph.periods
                if placed and state.graph.movable[other] and distance < nearest:
                    victim, nearest = other, distance
            if victim == NONE:
                return UNAVOIDABLE
            score += evict(state, victim, weight)
    return score


@kernel
def evict_for_cap(state: State, block: int, period: int, weight: Floats) -> float:
    graph, found = state.graph, state.found
    over = state.load[period] + graph.size[block] - graph.cap[period]
    if over <= 0:
        return 0.0
    count = gather(state.in_period, period, state.in_period, period, found)
    for index in range(count):
        over -= graph.size[found[index]] * is_moving(state, found[index])
    score = 0.0
    while over > 0:
        victim, lowest = NONE, math.inf
        for index in range(count):
            other = found[index]
            if graph.movable[other] and graph.size[other] and not is_moving(state, other):
                dearness = (
                    weight[other] * (1 + uniform(state.stream)) / min(over, graph.size[other])
                )
                if dearness < lowest:
                    victim, lowest = other, dearness
        if victim == NONE:
            return UNAVOIDABLE
        score += evict(state, victim, weight)
        over -= graph.size[victim]
        state.work += 5 * count
    return score
