"""The search for feasibility: place a waiting lecture, and turn out whatever is in its way.

A course grows heavier each time that it has to turn others out, and the lightest way in is
taken, so the hard courses settle first and the easy ones flow around them.
"""

from typing import NamedTuple

import numpy as np

from solver.search.compiling import kernel
from solver.search.kernels.bits import bit, lowest_bit
from solver.search.kernels.randomness import Stream, below
from solver.teaching.kernels.inlining import inlined, whole
from solver.teaching.kernels.placing import book, save
from solver.teaching.kernels.tables import (
    MISSING,
    NOBODY,
    UNPLACED,
    UNSUITABLE,
    Model,
    Numbers,
    Small,
    Snapshot,
    State,
)

NO_WAY_IN = 1 << 60
LONGEST_BAR = 10


class Queue(NamedTuple):
    waiting: Small  # (lectures): the first `totals[MISSING]` have no place
    weight: Numbers  # (courses)
    barred_until: Numbers  # (courses, periods): a course may not go straight back


@inlined
def _way_in(model: Model, state: State, queue: Queue, course: int, period: int) -> tuple[int, int]:
    """The weight that the course must turn out of this period, and the room that it would take."""
    rivals = 0
    for word in range(state.present.shape[1]):
        met = model.rivals[course, word] & state.present[period, word]
        while met:
            rivals += queue.weight[word * 64 + lowest_bit(met)]
            met &= met - np.uint64(1)
    lightest, chosen = NO_WAY_IN, 0
    for rank in range(model.room_order.shape[1]):
        room = whole(model.room_order[course, rank])
        if model.room_cost[course, room] >= UNSUITABLE:
            break
        occupant = state.occupant[period, room]
        if occupant == NOBODY:
            return rivals, room
        other = whole(model.course[occupant])
        if model.rivals[course, other >> 6] & bit(other):
            return rivals, room
        if not model.pinned[occupant] and queue.weight[other] < lightest:
            lightest, chosen = queue.weight[other], room
    return rivals + lightest, chosen


@inlined
def _lightest_place(
    model: Model, state: State, queue: Queue, stream: Stream, course: int, step: int
) -> tuple[int, int, int]:
    """Period, room and the weight turned out; ties fall at random."""
    lightest, ties, chosen, chosen_room = NO_WAY_IN - 1, 0, whole(UNPLACED), 0
    for each in range(whole(model.open_count[course])):
        period = whole(model.open_periods[course, each])
        if state.lecture_at[course, period] != NOBODY:
            continue
        weight, room = _way_in(model, state, queue, course, period)
        if weight <= lightest and not (weight and queue.barred_until[course, period] > step):
            ties = ties + 1 if weight == lightest else 1
            lightest = weight
            if below(stream, ties) == 0:
                chosen, chosen_room = period, room
    return chosen, chosen_room, lightest


@kernel
def insert(
    model: Model, state: State, queue: Queue, best: Snapshot, stream: Stream, done: int, steps: int
) -> int:
    """Take up to `steps` more steps after `done`, keeping the fullest timetable in `best`."""
    for step in range(done, done + steps):
        if not state.totals[MISSING]:
            return step - done
        drawn = below(stream, state.totals[MISSING])
        lecture = whole(queue.waiting[drawn])
        course = whole(model.course[lecture])
        period, room, weight = _lightest_place(model, state, queue, stream, course, step)
        if period == UNPLACED:
            continue
        if weight:
            queue.weight[course] += 1
            for held in range(state.occupant.shape[1]):
                occupant = whole(state.occupant[period, held])
                if occupant == NOBODY:
                    continue
                other = whole(model.course[occupant])
                if held == room or model.rivals[course, other >> 6] & bit(other):
                    queue.waiting[state.totals[MISSING]] = occupant
                    book(model, state, occupant, period, held)
                    queue.barred_until[other, period] = step + 2 + below(stream, whole(LONGEST_BAR))
        book(model, state, lecture, period, room)
        queue.waiting[drawn] = queue.waiting[state.totals[MISSING]]
        if state.totals[MISSING] < best.totals[MISSING]:
            save(state, best)
    return steps
