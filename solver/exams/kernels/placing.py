"""The search for a timetable that breaks no hard rule.

Waiting blocks take turns to claim the period where the blocks that they evict weigh least. A
block gets heavier each time that it has to evict, so the hard ones come to stay and the easy
ones fit around them.
"""

import math

from solver.exams.kernels.bookings import has_home_rooms
from solver.exams.kernels.evicting import (
    UNAVOIDABLE,
    evict_for_cap,
    evict_for_overloads,
    evict_for_pairs,
    score_periods,
)
from solver.exams.kernels.evicting_rooms import evict_for_rooms
from solver.exams.kernels.model import NONE
from solver.exams.kernels.moves import add_mover, cancel, force, restore_rooms, unseat_block
from solver.exams.kernels.rooms import seat
from solver.exams.kernels.sets import has
from solver.exams.kernels.state import WORK_PER_CALL, State, broken_in, weigh
from solver.search.compiling import kernel
from solver.search.kernels.randomness import random_bits, uniform
from solver.search.kernels.structs import Floats, Ints, Struct


class Queue(Struct):
    """The blocks without a period, as a ring."""

    blocks: Ints
    first: int = 0
    count: int
    weight: Floats  # (blocks): at least 1
    scores: Floats  # (periods + 1): scratch


@kernel
def _pop(queue: Queue) -> int:
    block = queue.blocks[queue.first]
    queue.first = (queue.first + 1) % len(queue.blocks)
    queue.count -= 1
    return block


@kernel
def _push(queue: Queue, block: int) -> None:
    queue.blocks[(queue.first + queue.count) % len(queue.blocks)] = block
    queue.count += 1


@kernel
def _try_period(state: State, queue: Queue, block: int, period: int, limit: float) -> float:
    """Put together the move that places a block. Scores the evictions beyond those for pairs."""
    add_mover(state, block, period)
    evict_for_pairs(state, block, period, queue.weight)
    score = evict_for_overloads(state, block, period, queue.weight)
    score += evict_for_cap(state, block, period, queue.weight)
    if score <= limit:
        score += evict_for_rooms(state, block, period, queue.weight, limit - score)
    state.work += 100
    return score


@kernel
def _drop(state: State) -> None:
    restore_rooms(state)
    cancel(state)


@kernel
def _best_period(state: State, queue: Queue, block: int) -> tuple[int, float]:
    """The period with the lowest score. Leaves the stream as it was when that one was tried."""
    graph, scores = state.graph, queue.scores
    score_periods(state, block, queue.weight, scores)
    for period in range(graph.periods):
        # Below 1, so only a tie-break: first by cost, and by chance once the block has struggled.
        cost = weigh(state, state.table[block, period])
        cost += state.shared[block, period] * graph.clash_weight
        liking = 0.25 + math.log1p(max(cost, 0.0)) / 256 + uniform(state.stream) * 1e-6
        if queue.weight[block] > 2:
            liking = 0.25 + uniform(state.stream) / 4
        scores[period] += 0.0 if period == graph.home[block] else liking
        if not has(graph.allowed, block, period):
            scores[period] = math.inf
    best, lowest, replay = NONE, math.inf, state.stream[0]
    while True:
        period = 0
        for other in range(graph.periods):
            period = other if scores[other] < scores[period] else period
        if scores[period] >= lowest:
            state.stream[0] = replay
            return best, lowest
        stream = state.stream[0]
        score = scores[period] + _try_period(state, queue, block, period, lowest - scores[period])
        _drop(state)
        scores[period] = math.inf
        if score < lowest:
            best, lowest, replay = period, score, stream


@kernel
def put(state: State, block: int, period: int) -> None:
    """Give any block a period and the cheapest rooms there, whatever that breaks."""
    if period != state.period[block]:
        add_mover(state, block, period)
    unseat_block(state, block)
    for part in range(state.rooms.part_start[block], state.rooms.part_start[block + 1]):
        if period != state.graph.periods:
            seat(state, part, period, NONE, math.inf)
    force(state)


@kernel
def place_waiting(state: State, queue: Queue, turns: int) -> int:
    """Give up to `turns` waiting blocks their turn, and count them."""
    state.work = 0
    for done in range(turns):
        if queue.count == 0 or state.work > WORK_PER_CALL:
            return done
        block = _pop(queue)
        period, score = _best_period(state, queue, block)
        worked, state.work = state.work, 0
        if _try_period(state, queue, block, period, math.inf) < UNAVOIDABLE:
            for index in range(1, state.move.count):
                _push(queue, state.move.blocks[index])
            force(state)
        else:
            _drop(state)
            _put_where_cheapest(state, block)
        state.work += worked
        queue.weight[block] += score >= 1
        state.stream[0] = random_bits(state.stream)  # or the next turn would replay these draws
    return turns


@kernel
def keep_homes(state: State, queue: Queue) -> None:
    """Place each waiting block that can have its starting period without evicting another.

    Those that can have their starting rooms too go first, so that nobody takes those.
    """
    graph, rooms = state.graph, state.rooms
    for same_rooms in (True, False):
        for _ in range(queue.count):
            block = _pop(queue)
            home = graph.home[block]
            state.work = 0
            fits = has(graph.allowed, block, home)
            if fits and graph.movable[block]:
                fits = broken_in(state, state.table[block, home]) == 0
                fits &= state.shared[block, home] * graph.clash_is_hard == 0
            fits = fits and _try_period(state, queue, block, home, 0.5) == 0
            if same_rooms:
                for part in range(rooms.part_start[block], rooms.part_start[block + 1]):
                    fits = fits and has_home_rooms(state, part)
            if fits and state.move.count == 1:
                force(state)
            else:
                _drop(state)
                _push(queue, block)


@kernel
def _put_where_cheapest(state: State, block: int) -> None:
    graph, rooms, tactics = state.graph, state.rooms, state.tactics
    best, lowest = NONE, math.inf
    for period in range(graph.periods):
        rise = weigh(state, state.table[block, period])
        rise += state.shared[block, period] * tactics.clash_price
        over = min(graph.size[block], state.load[period] + graph.size[block] - graph.cap[period])
        rise += max(0, over) * tactics.seat_price
        if rise < lowest and has(graph.allowed, block, period):
            price, overfull = state.price, state.overfull
            unseat_block(state, block)
            for part in range(rooms.part_start[block], rooms.part_start[block + 1]):
                seat(state, part, period, NONE, math.inf)
            rise += weigh(state, state.price - price)
            rise += (state.overfull - overfull) * tactics.seat_price
            restore_rooms(state)
            if rise < lowest:
                best, lowest = period, rise
    put(state, block, best)


@kernel
def place_anyhow(state: State, queue: Queue) -> None:
    """Put waiting blocks where they break least, for one call's worth of work."""
    state.work = 0
    while queue.count and state.work < WORK_PER_CALL:
        _put_where_cheapest(state, _pop(queue))
