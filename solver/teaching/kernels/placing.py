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
    before, after = busy[word, period - 1], busy[word, period + 1]
    alone = flipped & ~(before | after)
    # A neighbour with nothing on its far side is isolated just when this period is empty.
    left = flipped & before & ~busy[word, period - 2]
    right = flipped & after & ~busy[word, period + 2]
    now = busy[word, period]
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
    state.lecture_at[course, period] = state.occupant[period, room] = (
        lecture if entering else NOBODY
    )
    state.present[period, course >> 6] ^= bit(course)
    change = step * (model.period_cost[course, period] + model.room_cost[course, room])
    for entry in range(model.first_word[course], model.first_word[course + 1]):
        word = whole(model.words[entry])
        # Pinned lectures may conflict, so a curriculum may be there already.
        busy = state.busy[word, period]
        flipped = model.curricula[course, word] & (~busy if entering else busy)
        change += model.isolation_weight * isolation_change(state.busy, period, word, flipped)
        state.busy[word, period] = busy ^ flipped
    wanted = whole(model.min_days[course])
    spread = min(whole(state.days_used[course]), wanted)
    count_up(state.on_day, state.days_used, course, whole(model.day[period]), step)
    change += model.day_weight * (spread - min(whole(state.days_used[course]), wanted))
    state.totals[COST] += change
    state.totals[ROOM_CHANGES] += count_room(state, course, room, step)
    state.totals[MISSING] -= step


@inlined
def _meets_rival(rivals: Words, present: Words, course: int, period: int) -> bool:
    met = np.uint64(0)
    for word in range(present.shape[1]):
        met |= rivals[course, word] & present[period, word]
    return bool(met)


@inlined
def fits(model: Model, state: State, course: int, period: int) -> bool:
    """Whether a lecture of the course may join this period, given a room."""
    return (
        model.is_open[course, period]
        and state.lecture_at[course, period] == NOBODY
        and not _meets_rival(model.rivals, state.present, course, period)
    )


@inlined
def may_use(model: Model, state: State, course: int, period: int, room: int) -> bool:
    return state.occupant[period, room] == NOBODY and model.room_cost[course, room] < UNSUITABLE


@inlined
def movable(model: Model, state: State, lecture: int) -> bool:
    return state.period[lecture] != UNPLACED and not model.pinned[lecture]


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
        course = whole(model.course[lecture])
        when, where = whole(period[lecture]), whole(room[lecture])
        if model.pinned[lecture] or (
            fits(model, state, course, when) and may_use(model, state, course, when, where)
        ):
            book(model, state, lecture, when, where)
