"""Moving one block, in a timetable that has periods and no rooms."""

from solver.exams.kernels.best import mark_stale, save_if_best
from solver.exams.kernels.periods import shift
from solver.exams.kernels.state import State, broken_in
from solver.search.compiling import kernel
from solver.search.kernels.structs import Ints, Struct


class Weights(Struct):
    """What a search pays for each kind of fault."""

    cost: float = 0.0  # a unit of the term's cost, clashes aside
    clash: float = 0.0  # a student in two exams at once
    edge: float = 0.0  # two clashing blocks, however many students they share
    seat: float = 0.0  # a student too many in a period
    rule: float = 0.0  # any other broken hard rule


@kernel
def relocate(state: State, block: int, period: int) -> None:
    shift(state, block, period)
    state.move.target[block] = period
    mark_stale(state, block)


@kernel
def take_up(state: State, periods: Ints) -> None:
    for block in range(len(periods)):
        if periods[block] != state.period[block]:
            relocate(state, block, periods[block])
    save_if_best(state)


@kernel
def without_seat(state: State, block: int, period: int) -> int:
    """How many students too many the block puts, or would put, in the period."""
    size = state.graph.size[block]
    load = state.load[period] + size * (period != state.period[block])
    return max(0, min(size, load - state.graph.cap[period]))


@kernel
def burden(state: State, weights: Weights, block: int, period: int) -> float:
    """What the block adds in `period` if the others stay, `Weights.edge` aside."""
    price = state.table[block, period]
    broken = broken_in(state, price)
    total = weights.cost * (price - (broken << state.graph.hard_shift)) + weights.rule * broken
    total += weights.clash * state.shared[block, period]
    if state.graph.capped:
        total += weights.seat * without_seat(state, block, period)
    return total
