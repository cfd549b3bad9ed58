"""The improvement method's seven moves, and an eighth with which tuning aims at crowded rooms.

Each takes the first acceptable place, and none breaks a hard rule.
"""

import numpy as np
from numpy.typing import NDArray

from solver.search.compiling import kernel
from solver.search.kernels.randomness import Stream, below, threshold, uniform
from solver.teaching.kernels.chains import gather, make, price, undo
from solver.teaching.kernels.inlining import inlined, whole
from solver.teaching.kernels.placing import fits, movable
from solver.teaching.kernels.room_exchanges import exchange_rooms, gather_rooms, likely_room
from solver.teaching.kernels.rooms import most_saved, rehouse, tighten
from solver.teaching.kernels.survey import draw_candidate, survey
from solver.teaching.kernels.tables import COST, NOBODY, Model, State, Trail

TIME, ROOM, LECTURE, SWAP, STABILITY, MIN_DAYS, COMPACTNESS, CAPACITY = range(8)
DRAWS_TO_FIND_A_FAULT = 8
PLACES_PER_MOVE = 6


@inlined
def _unaccompanied(model: Model, state: State, course: int, period: int) -> bool:
    """Whether some curriculum of the course has nothing just before or after this period."""
    for word in range(state.busy.shape[0]):
        company = state.busy[word, period - 1] | state.busy[word, period + 1]
        if model.curricula[course, word] & ~company:
            return True
    return False


@inlined
def _calls_for(model: Model, state: State, lecture: int, kind: int) -> bool:
    """Whether the lecture has the fault that this kind of move mends."""
    course, period = whole(model.course[lecture]), whole(state.period[lecture])
    if not movable(model, state, lecture):
        return False
    if kind == MIN_DAYS:
        too_few = state.days_used[course] < model.min_days[course]
        return too_few and state.on_day[course, model.day[period]] > 1
    if kind == COMPACTNESS:
        return _unaccompanied(model, state, course, period)
    if kind == CAPACITY:
        return model.room_cost[course, state.room[lecture]] > 0
    return True


@inlined
def _serves(model: Model, state: State, lecture: int, period: int, kind: int) -> bool:
    """Whether this kind of move may take the lecture to this period."""
    course = whole(model.course[lecture])
    if kind == MIN_DAYS:
        return state.on_day[course, model.day[period]] == 0
    if kind == COMPACTNESS:
        for word in range(state.busy.shape[0]):
            company = state.busy[word, period - 1] | state.busy[word, period + 1]
            if model.curricula[course, word] & company:
                return True
        return False
    room_free = state.occupant[period, state.room[lecture]] == NOBODY
    if fits(model, state, course, period):
        return room_free if kind == TIME else kind == LECTURE or not room_free
    return kind == SWAP


@inlined
def _retime(
    model: Model,
    state: State,
    trail: Trail,
    stream: Stream,
    lecture: int,
    kind: int,
    stability: float,
    limit: float,
) -> None:
    count = survey(
        model, state, trail, lecture, limit + most_saved(model, state, lecture, stability)
    )
    course, tried = whole(model.course[lecture]), 0
    while count and tried < PLACES_PER_MOVE:
        target = draw_candidate(trail, stream, count)
        count -= 1
        if not _serves(model, state, lecture, target, kind):
            continue
        tried += 1
        keep_rooms = kind == SWAP and (
            fits(model, state, course, target) or (stability > 0 and uniform(stream) < 0.5)
        )
        end = gather(model, state, trail, whole(0), lecture, target, keep_rooms)
        if not end:
            continue
        change, saving = price(model, state, trail, whole(0), end), 0.0
        for at in range(end):
            saving += most_saved(model, state, whole(trail.lecture[at]), stability)
        if change - saving <= limit:
            make(model, state, trail, whole(0), end)
            if rehouse(model, state, trail, end, stability, limit - change):
                state.totals[COST] += change
                return
            undo(model, state, trail, end)


@kernel
def improve(
    model: Model,
    state: State,
    trail: Trail,
    stream: Stream,
    odds: NDArray[np.float64],
    stability: float,
    temperature: float,
    moves: int,
) -> None:
    """`odds` are the kinds' cumulative chances. At temperature 0 only gains are accepted."""
    for _ in range(moves):
        kind, draw = whole(0), uniform(stream)
        for each in range(len(odds) - 1):
            kind += draw > odds[each]
        found = False
        for _ in range(DRAWS_TO_FIND_A_FAULT):
            lecture = below(stream, len(state.period))
            found = _calls_for(model, state, lecture, kind)
            if found:
                break
        if not found:
            continue
        limit = threshold(stream, temperature) if temperature else -0.5
        if kind not in (ROOM, STABILITY, CAPACITY):
            _retime(model, state, trail, stream, lecture, kind, stability, limit)
            continue
        if kind == ROOM and not stability:
            tighten(model, state, lecture)
            if not _calls_for(model, state, lecture, whole(CAPACITY)):
                continue
        room = likely_room(model, state, stream, lecture)
        end = gather_rooms(model, state, trail, lecture, room, whole(kind == STABILITY))
        exchange_rooms(model, state, trail, end, stability, limit)
