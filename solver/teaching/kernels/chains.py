"""Kempe chains: lectures of two periods that change places together, leaving no conflict.

A plain move is a chain of one and a swap a chain of two. These kernels deal with time alone.
Rooms are found afterwards, and only for the few moves that are worth it.
"""

import numpy as np

from solver.search.kernels.bits import bit, lowest_bit
from solver.teaching.kernels.inlining import inlined, whole
from solver.teaching.kernels.placing import count_up, isolation_change
from solver.teaching.kernels.tables import NOBODY, Model, State, Trail

LONGEST_CHAIN = 10


@inlined
def gather(
    model: Model, state: State, trail: Trail, start: int, lecture: int, target: int, swap: bool
) -> int:
    """Write from `start` the chain that takes `lecture` to `target`. Returns its end, or 0.

    With `swap`, whoever holds a member's room on the other side joins too, so all keep their rooms.
    """
    course = whole(model.course[lecture])
    if not model.is_open[course, target] or state.lecture_at[target, course] != NOBODY:
        return 0
    for word in range(len(trail.chained)):
        trail.chained[word] = bit(course) if word == course >> 6 else np.uint64(0)
    both = whole(state.period[lecture]) + target
    trail.lecture[start], trail.target[start] = lecture, target
    at, end = start, start + 1
    while at < end:
        member, there = trail.lecture[at], whole(trail.target[at])
        course, here = whole(model.course[member]), both - there
        trail.origin[at] = here
        at += 1
        holder_word, holder_bit = -1, np.uint64(0)
        holder = state.occupant[there, state.room[member]]
        if swap and holder != NOBODY:
            other = whole(model.course[holder])
            if model.pinned[holder] or state.lecture_at[here, other] != NOBODY:
                return 0
            holder_word, holder_bit = other >> 6, bit(other)
        for word in range(len(trail.chained)):
            met = model.rivals[course, word] | (holder_bit if word == holder_word else np.uint64(0))
            met &= state.present[there, word] & ~trail.chained[word]
            trail.chained[word] |= met
            while met:
                other = word * 64 + lowest_bit(met)
                met &= met - np.uint64(1)
                if not model.is_open[other, here] or end - start == LONGEST_CHAIN:
                    return 0
                trail.lecture[end], trail.target[end] = state.lecture_at[there, other], here
                end += 1
    return end


@inlined
def price(model: Model, state: State, trail: Trail, start: int, end: int) -> int:
    """The chain's change in every cost that depends on time."""
    change = 0
    for at in range(start, end):
        course = model.course[trail.lecture[at]]
        here, there = trail.origin[at], trail.target[at]
        change += model.period_cost[course, there] - model.period_cost[course, here]
        old_day, new_day = model.day[here], model.day[there]
        gained = whole(state.on_day[course, new_day] == 0)
        gained -= whole(state.on_day[course, old_day] == 1) & whole(old_day != new_day)
        days, wanted = whole(state.days_used[course]), whole(model.min_days[course])
        change += model.day_weight * (min(days, wanted) - min(days + gained, wanted))
    one, other = whole(trail.origin[start]), whole(trail.target[start])
    for word in range(state.busy.shape[1]):
        # A curriculum on both sides has both its lectures in the chain, and so cancels out.
        flipped = np.uint64(0)
        for at in range(start, end):
            flipped ^= model.curricula[model.course[trail.lecture[at]], word]
        if flipped:
            isolated = isolation_change(state.busy, one, word, flipped)
            state.busy[one, word] ^= flipped
            isolated += isolation_change(state.busy, other, word, flipped)
            state.busy[one, word] ^= flipped
            change += model.isolation_weight * isolated
    return change


@inlined
def shift(model: Model, state: State, lecture: int, target: int) -> None:
    """Change a lecture's period, leaving the tables of rooms as they were."""
    course, origin = whole(model.course[lecture]), whole(state.period[lecture])
    state.period[lecture] = target
    state.lecture_at[origin, course], state.lecture_at[target, course] = NOBODY, lecture
    state.present[origin, course >> 6] ^= bit(course)
    state.present[target, course >> 6] ^= bit(course)
    for word in range(state.busy.shape[1]):
        curricula = model.curricula[course, word]
        state.busy[origin, word] ^= curricula
        state.busy[target, word] ^= curricula
    count_up(state.on_day, state.days_used, course, whole(model.day[origin]), whole(-1))
    count_up(state.on_day, state.days_used, course, whole(model.day[target]), whole(1))
