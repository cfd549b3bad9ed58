"""Draws moves and accepts them by the annealing rule, at one temperature."""

import math

from solver.exams.kernels.bookings import room_relief
from solver.exams.kernels.chains import (
    ANY_CLASH,
    ANY_PRICE,
    chain_share,
    follow_chain,
    follow_kicks,
    pick_period,
    tow,
)
from solver.exams.kernels.homing import go_home
from solver.exams.kernels.model import NONE
from solver.exams.kernels.moves import add_guest, add_mover, attempt, cancel, cut_back, is_moving
from solver.exams.kernels.rivals import make_room, thin_out
from solver.exams.kernels.sets import gather, has
from solver.exams.kernels.state import State, weigh
from solver.search.compiling import kernel
from solver.search.kernels.randomness import below, threshold, uniform

# A few milliseconds' worth.
WORK_PER_CALL = 3_000_000


@kernel
def anneal(state: State, moves: int) -> int:
    """Try up to `moves` moves, fewer if they are slow, and count them."""
    tactics, stream = state.tactics, state.stream
    state.work = 0
    for done in range(moves):
        if state.work > WORK_PER_CALL:
            return done
        state.work += 30
        limit = threshold(stream, tactics.temperature)
        draw = uniform(stream)
        if draw <= tactics.room_share:
            _change_rooms(state, limit)
        elif draw <= tactics.room_share + tactics.swap_share:
            _swap_periods(state, limit)
        elif draw <= tactics.room_share + tactics.swap_share + tactics.home_share:
            go_home(state, below(stream, len(state.period)), limit, below(stream, 4) == 0)
        else:
            _change_period(state, tactics.picks[below(stream, tactics.pick_count)], limit)
        cancel(state)
    return moves


@kernel
def _refresh_relief(state: State, block: int) -> float:
    relief = 0.0
    if state.overloads.strain[block]:
        share = min(1.0, threshold(state.stream, state.tactics.hope))
        relief = share * weigh(state, state.overloads.strain[block])
    if len(state.rooms.size):
        relief += room_relief(state, block)
    if state.graph.capped:
        over = state.load[state.period[block]] - state.graph.cap[state.period[block]]
        relief += min(max(0, over), state.graph.size[block]) * state.tactics.seat_price
    state.relief[block] = relief
    return relief


@kernel
def _change_period(state: State, block: int, limit: float) -> None:
    """Move a block, with whatever must move to let it.

    Some member of any move within the limit is itself within the limit, so little is lost by
    starting only from periods that the block alone could afford.
    """
    tactics, move = state.tactics, state.move
    own = state.period[block]
    saved = _refresh_relief(state, block) + state.shared[block, own] * tactics.clash_price
    manner = uniform(state.stream)
    blind = manner <= tactics.blind_share
    most = tactics.easy_shared if manner > 1 - tactics.easy_share else ANY_CLASH
    period = pick_period(state, block, ANY_PRICE if blind else limit + saved, most)
    if period == NONE:
        return
    add_mover(state, block, period)
    if blind and not tow(state):
        return
    clash = state.shared[block, period] * tactics.clash_price
    alone = weigh(state, state.table[block, period] - state.table[block, own]) - saved
    estimate = alone + clash
    if move.count > 1:
        estimate = 0.0
        if below(state.stream, 2) and follow_chain(state, 0, ANY_PRICE, 24) == math.inf:
            return
    elif clash > 0 and (estimate > limit or below(state.stream, 2)):
        draw = uniform(state.stream)
        if draw <= tactics.kick_share:
            estimate = follow_kicks(
                state, alone, limit + tactics.kick_patience, tactics.longest_kick
            )
        elif draw <= tactics.kick_share + tactics.long_share:
            estimate = follow_chain(state, 0, ANY_PRICE, len(state.period))
        else:
            estimate = follow_chain(state, 0, limit + tactics.patience, tactics.longest_chain)
    if estimate > limit or attempt(state, limit):
        return
    count, homeless, crowded = move.count, move.homeless, move.crowded
    for _ in range(tactics.retries):
        if homeless != NONE:
            hopeful = make_room(state, homeless, limit - estimate)
        elif crowded != NONE:
            hopeful = thin_out(state, crowded, limit - estimate)
        else:
            return
        if hopeful and attempt(state, limit):
            return
        cut_back(state, count)


@kernel
def _change_rooms(state: State, limit: float) -> None:
    """Give a part the best rooms that are free, or a random room whose occupants find others."""
    part = below(state.stream, len(state.rooms.size))
    if state.bookings.period[part] == state.graph.periods:
        return
    add_guest(state, part)
    if below(state.stream, 3) == 0 or make_room(state, part, limit):
        attempt(state, limit)


@kernel
def _swap_periods(state: State, limit: float) -> None:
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
        estimate += chain_share(state, found[entry], other)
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
