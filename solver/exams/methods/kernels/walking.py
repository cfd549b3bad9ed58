"""The Metropolis step, and a walk by it over single moves."""

import math

from solver.exams.kernels.best import save_if_best
from solver.exams.kernels.sets import gather, has
from solver.exams.kernels.state import State, count_broken
from solver.exams.methods.kernels.single import Weights, burden, relocate
from solver.search.compiling import kernel
from solver.search.kernels.randomness import below, threshold
from solver.search.kernels.structs import FlagTable, Ints, Struct, Words


class Walk(Struct):
    """At temperature 0 only falls are taken. While `probing`, rises are measured and none is."""

    stream: Words
    temperature: float = 0.0
    energy: float
    lowest: float
    at_lowest: Ints  # the configuration that had it
    probing: int = 0
    rises: int = 0
    total_rise: float = 0.0
    least_rise: float = math.inf


class Singles(Struct):
    state: State
    weights: Weights
    movable: Ints
    had: FlagTable  # (blocks, periods): where each has been
    most_clashes: int = 2**62  # the walk halts once it has more
    met_feasible: int = 0


@kernel
def accepts(walk: Walk, rise: float) -> bool:
    if walk.probing:
        if rise > 0:
            walk.rises += 1
            walk.total_rise += rise
            walk.least_rise = min(walk.least_rise, rise)
        return False
    if rise > 40 * walk.temperature:  # no draw is that small, so spare the logarithm
        return False
    return rise < 0 or rise < threshold(walk.stream, walk.temperature)


@kernel
def note(walk: Walk, rise: float, configuration: Ints) -> None:
    """Record a step that has been taken."""
    walk.energy += rise
    if walk.energy < walk.lowest:
        walk.lowest = walk.energy
        for index in range(len(configuration)):
            walk.at_lowest[index] = configuration[index]


@kernel
def move_singles(singles: Singles, walk: Walk, moves: int) -> None:
    """Offer a random block a random period, `moves` times."""
    state, weights, graph = singles.state, singles.weights, singles.state.graph
    for _ in range(moves):
        block = singles.movable[below(walk.stream, len(singles.movable))]
        old, new = state.period[block], below(walk.stream, graph.periods)
        if new == old or not has(graph.allowed, block, new):
            continue
        rise = burden(state, weights, block, new) - burden(state, weights, block, old)
        if weights.edge:
            met = gather(graph.neighbours, block, state.in_period, new, state.found)
            left = gather(graph.neighbours, block, state.in_period, old, state.found)
            rise += weights.edge * (met - left)
        if accepts(walk, rise):
            relocate(state, block, new)
            save_if_best(state)
            note(walk, rise, state.period)
            singles.had[block, new] = True
            singles.met_feasible |= count_broken(state) == 0
            if state.clashes > singles.most_clashes:
                return
