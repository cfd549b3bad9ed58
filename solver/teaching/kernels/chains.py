"""Kempe chains: lectures of two periods that change places together, leaving no conflict.

A plain move is a chain of one and a swap a chain of two. These kernels deal with time alone.
Rooms are found afterwards, and only for the few moves that are worth it.
"""

import numpy as np

from solver.search.kernels.bits import bit, lowest_bit
from solver.teaching.kernels.inlining import inlined, whole
from solver.teaching.kernels.placing import count_up, isolation_change
from solver.teaching.kernels.tables import NOBODY, Model, State, Trail

LONGEST_CHAIN = 24


@inlined
def gather(
    model: Model, state: State, trail: Trail, start: int, lecture: int, target: int, swap: bool
) -> int:
    """Write from `start` the chain that takes `lecture` to `target`. Returns its end, or 0.

    With `swap`, whoever holds a member's room on the other side joins too, so all keep their rooms.
    """
    course = whole(model.course[lecture])
    if not model.is_open[course, target] or state.lecture_at[course, target] != NOBODY:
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
            if model.pinned[holder] or state.lecture_at[other, here] != NOBODY:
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
                trail.lecture[end], trail.target[end] = state.lecture_at[other, there], here
                end += 1
    return end


@inlined
def _spread_change(model: Model, state: State, course: int, here: int, there: int) -> int:
    """What a lecture's move adds for its teachers' preferred times and its course's days."""
    old_day, new_day = model.day[here], model.day[there]
    gained = whole(state.on_day[course, new_day] == 0)
    gained -= whole(state.on_day[course, old_day] == 1) & whole(old_day != new_day)
    days, wanted = whole(state.days_used[course]), whole(model.min_days[course])
    change = model.day_weight * (min(days, wanted) - min(days + gained, wanted))
    return change + model.period_cost[course, there] - model.period_cost[course, here]


@inlined
def price(model: Model, state: State, trail: Trail, start: int, end: int) -> int:
    """The chain's change in every cost that depends on time."""
    change = 0
    for at in range(start, end):
        course = whole(model.course[trail.lecture[at]])
        here, there = whole(trail.origin[at]), whole(trail.target[at])
        change += _spread_change(model, state, course, here, there)
        # A curriculum on both sides has both its lectures in the chain, and so cancels out.
        for entry in range(model.first_word[course], model.first_word[course + 1]):
            word = model.words[entry]
            trail.flipped[word] ^= model.curricula[course, word]
    one, other = whole(trail.origin[start]), whole(trail.target[start])
    for at in range(start, end):
        course = whole(model.course[trail.lecture[at]])
        for entry in range(model.first_word[course], model.first_word[course + 1]):
            word = whole(model.words[entry])
            flipped = trail.flipped[word]
            trail.flipped[word] = 0
            isolated = isolation_change(state.busy, one, word, flipped)
            state.busy[word, one] ^= flipped
            isolated += isolation_change(state.busy, other, word, flipped)
            state.busy[word, one] ^= flipped
            change += model.isolation_weight * isolated
    return change


@inlined
def _shift(model: Model, state: State, lecture: int, target: int) -> None:
    """Change a lecture's period, leaving the tables of rooms as they were."""
    course, origin = whole(model.course[lecture]), whole(state.period[lecture])
    state.period[lecture] = target
    state.lecture_at[course, origin], state.lecture_at[course, target] = NOBODY, lecture
    state.present[origin, course >> 6] ^= bit(course)
    state.present[target, course >> 6] ^= bit(course)
    for entry in range(model.first_word[course], model.first_word[course + 1]):
        word = whole(model.words[entry])
        curricula = model.curricula[course, word]
        state.busy[word, origin] ^= curricula
        state.busy[word, target] ^= curricula
    count_up(state.on_day, state.days_used, course, whole(model.day[origin]), whole(-1))
    count_up(state.on_day, state.days_used, course, whole(model.day[target]), whole(1))


@inlined
def make(model: Model, state: State, trail: Trail, start: int, end: int) -> None:
    for at in range(start, end):
        _shift(model, state, whole(trail.lecture[at]), whole(trail.target[at]))


@inlined
def undo(model: Model, state: State, trail: Trail, end: int) -> None:
    """Take back every chain on the trail."""
    for at in range(end - 1, -1, -1):
        _shift(model, state, whole(trail.lecture[at]), whole(trail.origin[at]))
