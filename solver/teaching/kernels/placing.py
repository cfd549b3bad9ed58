"""Putting one lecture into a timetable and taking it out, with the change in cost."""

import numpy as np

from solver.search.compiling import kernel
from solver.search.kernels.bits import bit, count_bits
from solver.teaching.kernels.inlining import inlined, whole
from solver.teaching.kernels.tables import (
    COST,
    MISSING,
    NOBODY,
    ROOM_CHANGES,
    UNPLACED,
    UNSUITABLE,
    Model,
    Small,
    Snapshot,
    State,
    Words,
)


@inlined
def isolation_change(busy: Words, period: int, word: int, flipped: np.uint64) -> int:
    """The change in isolated lectures if these curricula start, or stop, being taught then."""
    before, after = busy[period - 1, word], busy[period + 1, word]
    alone = flipped & ~(before | after)
    # A neighbour with nothing on its far side is isolated just when this period is empty.
    left = flipped & before & ~busy[period - 2, word]
    right = flipped & after & ~busy[period + 2, word]
    now = busy[period, word]
    gained = count_bits((alone & ~now) | (left & now)) + count_bits(right & now)
    return gained - count_bits((alone & now) | (left & ~now)) - count_bits(right & ~now)


@inlined
def count_up(table: Small, distinct: Small, course: int, column: int, step: int) -> None:
    """Add `step` to a course's count, and keep the number of its counts that are not 0."""
    old = whole(table[course, column])
    table[course, column] = old + step
    distinct[course] += whole(old == 0) - whole(old + step == 0)


@inlined
def count_room(state: State, course: int, room: int, step: int) -> int:
    """Count a lecture into or out of a room. Returns the change in the course's room changes."""
    before = max(whole(state.rooms_used[course]), 1)
    count_up(state.in_room, state.rooms_used, course, room, step)
    return max(whole(state.rooms_used[course]), 1) - before


@inlined
def book(model: Model, state: State, lecture: int, period: int, room: int) -> None:
    """Place a lecture that has no place, or take out one that is in this place."""
    course = whole(model.course[lecture])
    entering = state.period[lecture] == UNPLACED
    step = 1 if entering else -1
    state.period[lecture] = period if entering else UNPLACED
    state.room[lecture] = room
    state.lecture_at[period, course] = state.occupant[period, room] = (
        lecture if entering else NOBODY
    )
    state.present[period, course >> 6] ^= bit(course)
    change = step * (model.period_cost[course, period] + model.room_cost[course, room])
    for word in range(state.busy.shape[1]):
        # Pinned lectures may conflict, so a curriculum may be there already.
        busy = state.busy[period, word]
        flipped = model.curricula[course, word] & (~busy if entering else busy)
        if flipped:
            change += model.isolation_weight * isolation_change(state.busy, period, word, flipped)
            state.busy[period, word] = busy ^ flipped
    wanted = whole(model.min_days[course])
    spread = min(whole(state.days_used[course]), wanted)
    count_up(state.on_day, state.days_used, course, whole(model.day[period]), step)
    change += model.day_weight * (spread - min(whole(state.days_used[course]), wanted))
    state.totals[COST] += change
    state.totals[ROOM_CHANGES] += count_room(state, course, room, step)
    state.totals[MISSING] -= step


@inlined
def meets_rival(rivals: Words, present: Words, course: int, period: int) -> bool:
    met = np.uint64(0)
    for word in range(present.shape[1]):
        met |= rivals[course, word] & present[period, word]
    return bool(met)


@inlined
def save(state: State, snapshot: Snapshot) -> None:
    for lecture in range(len(state.period)):
        snapshot.period[lecture] = state.period[lecture]
        snapshot.room[lecture] = state.room[lecture]
    for total in range(len(state.totals)):
        snapshot.totals[total] = state.totals[total]


@kernel
def load(model: Model, state: State, lectures: Small, period: Small, room: Small) -> None:
    """Place these lectures in turn. One that would break a rule is left out, unless pinned."""
    for each in range(len(lectures)):
        lecture = whole(lectures[each])
        course, when, where = whole(model.course[lecture]), whole(period[lecture]), room[lecture]
        if model.pinned[lecture] or (
            model.is_open[course, when]
            and state.lecture_at[when, course] == NOBODY
            and state.occupant[when, where] == NOBODY
            and model.room_cost[course, where] < UNSUITABLE
            and not meets_rival(model.rivals, state.present, course, when)
        ):
            book(model, state, lecture, when, whole(where))
