"""Prices a change of periods from the tables, and keeps the tables true when it is made."""

from solver.exams.kernels.lanes import LANES, add_difference, lanes_differing
from solver.exams.kernels.model import NONE, Graph
from solver.exams.kernels.sets import flip, has
from solver.exams.kernels.state import State, weigh
from solver.search.compiling import kernel

# Up to this many movers, testing every pair of them is quicker than reading all their edges.
FEW = 24


@kernel
def students_between(graph: Graph, block: int, neighbour: int) -> int:
    edge = graph.edge_start[block]
    span = graph.edge_start[block + 1] - edge
    while span > 1:
        half = span >> 1
        edge += half * (graph.edge_block[edge + half] <= neighbour)
        span -= half
    return graph.edge_students[edge]


@kernel
def price_periods(state: State) -> float:
    """The exact rise in base, edges and ties if the move's placed blocks went to their targets."""
    graph, move = state.graph, state.move
    price = clashes = 0
    rise = 0.0
    for index in range(move.count):
        block = move.blocks[index]
        old, new = state.period[block], move.target[block]
        price += state.table[block, new] - state.table[block, old]
        clashes += state.shared[block, new] - state.shared[block, old]
        if move.count > FEW:
            for edge in range(graph.edge_start[block], graph.edge_start[block + 1]):
                other = graph.edge_block[edge]
                if other < block and move.target[other] != state.period[other]:
                    rise += graph.edge_students[edge] * _both_moving(state, block, other)
        else:
            for earlier in range(index):
                other = move.blocks[earlier]
                if has(graph.neighbours, block, other):
                    students = students_between(graph, block, other)
                    rise += students * _both_moving(state, block, other)
        if move.count > 1:
            price += _ties_among_movers(state, block)
    return rise + weigh(state, price) + clashes * state.tactics.clash_price


@kernel
def _both_moving(state: State, block: int, other: int) -> float:
    """Per shared student, what the tables miss by supposing that the other block stays."""
    pair = state.graph.pair_price
    old, new = state.period[block], state.move.target[block]
    was, will = state.period[other], state.move.target[other]
    price = pair[new, will] - pair[new, was] - pair[old, will] + pair[old, was]
    clashes = int(new == will) - int(new == was) - int(old == will) + int(old == was)
    return weigh(state, price) + clashes * state.tactics.clash_price


@kernel
def _ties_among_movers(state: State, block: int) -> int:
    graph, prices = state.graph, state.graph.tie_price
    price = 0
    for tie in range(graph.tie_start[block], graph.tie_start[block + 1]):
        other = graph.tie_block[tie]
        was, will = state.period[other], state.move.target[other]
        if other < block and was != will:
            old = graph.tie_row[tie] + state.period[block]
            new = graph.tie_row[tie] + state.move.target[block]
            missed = prices[new, will] - prices[new, was] - prices[old, will] + prices[old, was]
            price += graph.tie_weight[tie] * missed
    return price


@kernel
def _carry(state: State, sittings: int, period: int) -> int:
    """Add to a period's load, and return the rise in sittings past its cap."""
    over = state.load[period] - state.graph.cap[period]
    state.load[period] += sittings
    return max(0, over + sittings) - max(0, over)


@kernel
def price_caps(state: State) -> float:
    """The rise for sittings past periods' caps. Notes a period that would be over."""
    move, size = state.move, state.graph.size
    over = 0
    for index in range(move.count):
        block = move.blocks[index]
        over += _carry(state, -size[block], state.period[block])
        over += _carry(state, size[block], move.target[block])
    move.crowded = NONE
    for index in range(move.count):
        period = move.target[move.blocks[index]]
        if state.load[period] > state.graph.cap[period]:
            move.crowded = period
    for index in range(move.count):
        block = move.blocks[index]
        state.load[state.period[block]] += size[block]
        state.load[move.target[block]] -= size[block]
    return over * state.tactics.seat_price


@kernel
def shift(state: State, block: int, new: int) -> None:
    """Give a block another period, or none, in all but its rooms and overloads."""
    graph, table, shared = state.graph, state.table, state.shared
    old = state.period[block]
    state.price += table[block, new] - table[block, old]
    state.clashes += shared[block, new] - shared[block, old]
    state.overfull += _carry(state, -graph.size[block], old) + _carry(state, graph.size[block], new)
    leaves, arrives = int(old != graph.periods), int(new != graph.periods)
    state.unplaced += (leaves - arrives) * max(1, graph.size[block])
    state.period[block] = new
    flip(state.in_period, old, block)
    flip(state.in_period, new, block)

    first, end = graph.edge_start[block], graph.edge_start[block + 1]
    for edge in range(first, end):
        other, students = graph.edge_block[edge], graph.edge_students[edge]
        shared[other, old] -= students * leaves
        shared[other, new] += students * arrives
    for column in range(0, table.shape[1], LANES):
        if lanes_differing(graph.pair_price, old, new, column):
            for edge in range(first, end):
                other, students = graph.edge_block[edge], graph.edge_students[edge]
                add_difference(table, other, graph.pair_price, new, old, column, students)
    for tie in range(graph.tie_start[block], graph.tie_start[block + 1]):
        other, row, weight = graph.tie_block[tie], graph.tie_row[tie], graph.tie_weight[tie]
        for column in range(0, table.shape[1], LANES):
            add_difference(table, other, graph.tie_price, row + new, row + old, column, weight)
    state.work += 4 * (end - first) + 8 * (graph.tie_start[block + 1] - graph.tie_start[block])
