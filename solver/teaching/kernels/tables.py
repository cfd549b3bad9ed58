"""What the kernels read and write.

Kernels number periods with a closed period between days and a few at each end of the week, so
that looking at a neighbour needs no test. Period 0, being closed, stands for "not placed".
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Small = NDArray[np.uint16]
Words = NDArray[np.uint64]
Numbers = NDArray[np.int64]

EDGE = 2
NOBODY = 0xFFFF
UNPLACED = 0
UNSUITABLE = 1 << 44
MOST_MOVED = 96

# Positions in `State.totals`. COST leaves out room stability, which is counted in ROOM_CHANGES.
COST, ROOM_CHANGES, MISSING = range(3)


class Model(NamedTuple):
    """The problem. Threads share one."""

    course: Small  # (lectures)
    first_lecture: Small  # (courses + 1)
    pinned: NDArray[np.bool_]  # (lectures)
    day: Small  # (periods)
    is_open: NDArray[np.bool_]  # (courses, periods): available, and clear of pinned rivals
    open_periods: Small  # (courses, periods): the first `open_count` are the open ones
    open_count: Small  # (courses)
    period_cost: NDArray[np.int32]  # (courses, periods)
    min_days: Small  # (courses)
    rivals: Words  # (courses, words): a bit for each course that it may not meet
    curricula: Words  # (courses, words): a bit for each of its curricula
    first_word: Numbers  # (courses + 1): where each course's entries in `words` begin
    words: Small  # the words of a course's `curricula` that are not 0, which is few in a large week
    room_cost: Numbers  # (courses, rooms): above the course's cheapest room, or UNSUITABLE
    room_order: Small  # (courses, rooms): cheapest first, and then least in demand
    day_weight: int
    isolation_weight: int


class State(NamedTuple):
    """One timetable without conflicts, perhaps partial, and the counts that price a change."""

    period: Small  # (lectures)
    room: Small  # (lectures)
    lecture_at: Small  # (courses, periods): a lecture or NOBODY
    present: Words  # (periods, words): a bit for each course taught then
    busy: Words  # (words, periods): a bit for each curriculum taught then
    on_day: Small  # (courses, days): lectures
    days_used: Small  # (courses)
    occupant: Small  # (periods, rooms): a lecture or NOBODY
    in_room: Small  # (courses, rooms): lectures
    rooms_used: Small  # (courses)
    totals: Numbers


class Relatives(NamedTuple):
    """For each course, its own lectures and those of the courses that it may not meet."""

    first: Numbers  # (courses + 1)
    lectures: Small


class Heat(NamedTuple):
    temperature: float
    stability: float  # the weight of room stability for now
    room_share: float  # of moves, those that change rooms alone
    swap_share: float  # of chains, those that keep their rooms
    margin: float  # how far over the threshold a chain may be and still be made on trial


class Snapshot(NamedTuple):
    period: Small
    room: Small
    totals: Numbers


class Trail(NamedTuple):
    """The lectures that a move has touched so far, and where they came from."""

    lecture: Small  # (MOST_MOVED)
    origin: Small  # (MOST_MOVED): the period that each left
    target: Small  # (MOST_MOVED): the period, or in a change of rooms the room, that it went to
    old_room: Small  # (MOST_MOVED)
    first: NDArray[np.bool_]  # (MOST_MOVED): this is the lecture's first entry
    marked: NDArray[np.bool_]  # (lectures): all false between moves
    chained: Words  # (words): the courses in the chain being gathered
    flipped: Words  # (words): the curricula that a chain carries across; 0 between chains
    estimate: Numbers  # (periods): what a survey found
    candidates: Small  # (periods): the periods that passed it
