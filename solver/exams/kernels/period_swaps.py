"""The move that exchanges two whole periods."""

from solver.exams.kernels.chains import exchange_price
from solver.exams.kernels.moves import add_mover, attempt, cancel, is_moving
from solver.exams.kernels.sets import gather, has
from solver.exams.kernels.state import State, weigh
from solver.search.compiling import kernel
from solver.search.kernels.randomness import below


@kernel
def swap_periods(state: State, limit: float) -> None:
    """Exchange two periods' blocks, but for the Kempe chains that cannot move."""
    graph, move, found = state.graph, state.move, state.rivals
    first, second = below(state.stream, graph.periods), below(state.stream, graph.periods)
    if first == second:
        return
    count = 0
    for period, other in ((first, second), (second, first)):
        for entry in range(gather(state.in_period, period, state.in_period, period, state.found)):
            found[count] = block = state.found[entry]
            count += 1
            if not has(graph.allowed, block, other):
                add_mover(state, block, other)
    _spread_to_neighbours(state)
    free = 0
    for entry in range(count):
        if not is_moving(state, found[entry]):
            found[free] = found[entry]
            free += 1
    cancel(state)
    estimate = 0.0
    for entry in range(free):
        other = first + second - state.period[found[entry]]
        add_mover(state, found[entry], other)
        estimate += weigh(state, exchange_price(state, found[entry], other))
    state.work += 10 * count
    move.keep_rooms = 1
    if free and estimate <= limit:
        attempt(state, limit)


@kernel
def _spread_to_neighbours(state: State) -> None:
    """Complete the movers' Kempe chains, whether or not the periods are allowed."""
    move, index = state.move, 0
    while index < move.count:
        block = move.blocks[index]
        index += 1
        period = move.target[block]
        for entry in range(
            gather(state.graph.neighbours, block, state.in_period, period, state.found)
        ):
            if not is_moving(state, state.found[entry]):
                add_mover(state, state.found[entry], state.period[block])
