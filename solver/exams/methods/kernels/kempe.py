"""A walk over Kempe chains, as Thompson and Dowsland (1996) draw them."""

from solver.exams.kernels.best import save_if_best
from solver.exams.kernels.moves import add_mover, cancel, is_moving
from solver.exams.kernels.periods import price_caps, price_periods
from solver.exams.kernels.sets import gather, has
from solver.exams.kernels.state import State
from solver.exams.methods.kernels.single import relocate
from solver.exams.methods.kernels.walking import Walk, accepts
from solver.search.compiling import kernel
from solver.search.kernels.randomness import below


@kernel
def _members(state: State, period: int) -> int:
    """List the period's blocks in `state.found`, and count them."""
    return gather(state.in_period, period, state.in_period, period, state.found)


@kernel
def _grow(state: State, index: int) -> bool:
    """Complete the chains of the movers from `index` on. True if one may not go where it must."""
    graph, move = state.graph, state.move
    barred = False
    while index < move.count:
        block = move.blocks[index]
        own, target = state.period[block], move.target[block]
        barred |= not has(graph.allowed, block, target)
        index += 1
        if state.shared[block, target]:
            count = gather(graph.neighbours, block, state.in_period, target, state.found)
            for entry in range(count):
                if not is_moving(state, state.found[entry]):
                    add_mover(state, state.found[entry], own)
    return barred


@kernel
def choose_chain(state: State, block: int, first: int, second: int) -> None:
    """Make the move the chain that takes a block from period `first` to `second`.

    The paper ties an exam to a dummy vertex for each period that it may not have, and the
    dummies to each other, so all the exams barred from the other period are in one chain. That
    chain stays, and everything else in the two periods changes sides.
    """
    add_mover(state, block, second)
    if not _grow(state, 0):
        return
    grown = state.move.count
    for own, other in ((first, second), (second, first)):
        for entry in range(_members(state, own)):
            member = state.found[entry]
            if not is_moving(state, member) and not has(state.graph.allowed, member, other):
                add_mover(state, member, other)
    _grow(state, grown)
    free = 0
    for own in (first, second):
        for entry in range(_members(state, own)):
            if not is_moving(state, state.found[entry]):
                state.rivals[free] = state.found[entry]
                free += 1
    cancel(state)
    for entry in range(free):
        member = state.rivals[entry]
        add_mover(state, member, first + second - state.period[member])


@kernel
def move_chains(state: State, walk: Walk, moves: int) -> None:
    """Draw a period, a block in it and a second period. No chain that breaks more rules passes."""
    graph, move = state.graph, state.move
    for _ in range(moves):
        first = below(walk.stream, graph.periods)
        second = (first + 1 + below(walk.stream, graph.periods - 1)) % graph.periods
        count = _members(state, first)
        if count == 0:
            continue
        choose_chain(state, state.found[below(walk.stream, count)], first, second)
        rise = price_periods(state)
        if graph.capped:
            rise += price_caps(state)
        if accepts(walk, rise):
            for index in range(move.count):
                relocate(state, move.blocks[index], move.target[move.blocks[index]])
            save_if_best(state)
        cancel(state)
