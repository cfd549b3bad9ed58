"""Works out who must leave for a block to have rooms without breaking a hard rule."""

import math

from solver.exams.kernels.bookings import release
from solver.exams.kernels.evicting import UNAVOIDABLE, evict
from solver.exams.kernels.model import NONE
from solver.exams.kernels.moves import unseat
from solver.exams.kernels.rivals import any_choice
from solver.exams.kernels.rooms import seat
from solver.exams.kernels.sets import gather
from solver.exams.kernels.state import WORK_PER_CALL, State, broken_in
from solver.search.compiling import kernel
from solver.search.kernels.randomness import below, uniform
from solver.search.kernels.structs import Floats

# Emptying every room of every period for an exam that fits nowhere must not hold up a Stop.
MOST_WORK = 30 * WORK_PER_CALL


@kernel
def evict_for_rooms(state: State, block: int, period: int, weight: Floats, limit: float) -> float:
    """Seat the block, evicting as need be, and score that. Gives up once past `limit`."""
    rooms = state.rooms
    score = 0.0
    # A block's own parts can be in each other's way, which only other choices would mend.
    shuffle = weight[block] > 3 and below(state.stream, 2) == 0
    for part in range(rooms.part_start[block], rooms.part_start[block + 1]):
        unseat(state, part)
        choice = any_choice(state, part)
        if choice == NONE:
            seat(state, part, period, NONE, math.inf)
        elif not (shuffle and _seat_cleanly(state, part, period, choice)):
            score += _empty_rooms(state, part, period, choice, weight, limit - score)
        if score > limit or score >= UNAVOIDABLE:
            break
    return score


@kernel
def _empty_rooms(
    state: State, part: int, period: int, choice: int, weight: Floats, limit: float
) -> float:
    """Evict from one room after another, beginning with `choice`, until the part is seated."""
    rooms = state.rooms
    first, choices = rooms.first_choice[part], rooms.end_choice[part] - rooms.first_choice[part]
    score, emptied = 0.0, 0
    while score <= limit and not _seat_cleanly(state, part, period, NONE):
        victim = NONE
        while victim == NONE and emptied < choices and state.work < MOST_WORK:
            if not rooms.closed[period, rooms.choice_room[choice]]:
                victim = _lightest_occupant(state, part, period, rooms.choice_room[choice], weight)
            if victim == NONE:
                choice = first + (choice - first + 1) % choices
                emptied += 1
        if victim == NONE:
            return score if _seat_anyhow(state, part, period) else UNAVOIDABLE
        score += evict(state, victim, weight)
    return score


@kernel
def _seat_cleanly(state: State, part: int, period: int, forced: int) -> bool:
    price, overfull = state.price + state.rooms.floor[part], state.overfull
    limit = state.tactics.hard_price * (0.5 + broken_in(state, state.rooms.floor[part]))
    if not seat(state, part, period, forced, limit):
        return False
    if state.overfull > overfull or broken_in(state, state.price - price) > 0:
        release(state, part)
        return False
    return True


@kernel
def _lightest_occupant(state: State, part: int, period: int, room: int, weight: Floats) -> int:
    """A block to evict from a room: from this period, or else one that overlaps it by overruns."""
    rooms, bookings = state.rooms, state.bookings
    overruns = rooms.overrun_start[part] < rooms.overrun_start[part + 1]
    for when in (period, period - 1, period + 1, period - 2, period + 2):
        if when < period and (when < 0 or bookings.free[period, room] == rooms.seats[room]):
            continue
        if when > period and (when >= state.graph.periods or not overruns):
            continue
        victim, lowest = NONE, math.inf
        for entry in range(gather(bookings.in_room, room, bookings.in_period, when, state.found)):
            other = state.found[entry]
            dearness = weight[rooms.block[other]] * (1 + uniform(state.stream))
            dearness /= 1 + min(rooms.size[other], rooms.size[part])
            harmless = (
                when < period and rooms.overrun_start[other] == rooms.overrun_start[other + 1]
            )
            if rooms.block[other] != rooms.block[part] and dearness < lowest and not harmless:
                victim, lowest = rooms.block[other], dearness
        if victim != NONE:
            return victim
    return NONE


@kernel
def _seat_anyhow(state: State, part: int, period: int) -> bool:
    """Try each room as the first, for splits that the greedy choice misses."""
    choice = state.rooms.end_choice[part] - 1
    while choice >= state.rooms.first_choice[part] and state.work < MOST_WORK:
        if _seat_cleanly(state, part, period, choice):
            return True
        choice -= 1
    return False
