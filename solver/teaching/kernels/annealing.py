"""Annealing over timetables that have no conflicts."""

from solver.search.compiling import kernel
from solver.search.kernels.randomness import Stream, below, threshold, uniform
from solver.teaching.kernels.inlining import inlined, whole
from solver.teaching.kernels.placing import movable, save
from solver.teaching.kernels.room_exchanges import exchange_rooms, gather_rooms, likely_room
from solver.teaching.kernels.rooms import tighten
from solver.teaching.kernels.tables import (
    COST,
    MOST_MOVED,
    ROOM_CHANGES,
    Heat,
    Model,
    Relatives,
    Snapshot,
    State,
    Trail,
)
from solver.teaching.kernels.trials import change_times

LECTURE_SHARE = 0.4
COURSE_SHARE = 0.5


@inlined
def _change_rooms(
    model: Model,
    state: State,
    trail: Trail,
    stream: Stream,
    stability: float,
    lecture: int,
    limit: float,
) -> None:
    """Offer a room to the lecture, to its course, or to all the courses that this would upset."""
    course = whole(model.course[lecture])
    if not stability:
        tighten(model, state, lecture)
        if not model.room_cost[course, state.room[lecture]]:
            return
    room = likely_room(model, state, stream, lecture)
    added = model.room_cost[course, room] - model.room_cost[course, state.room[lecture]]
    if added > limit + stability:
        return
    draw = uniform(stream) if stability else 0.0
    reach = 0 if draw < LECTURE_SHARE else 1 if draw < LECTURE_SHARE + COURSE_SHARE else MOST_MOVED
    end = gather_rooms(model, state, trail, lecture, room, reach)
    exchange_rooms(model, state, trail, end, stability, limit)


@kernel
def anneal(
    model: Model,
    state: State,
    trail: Trail,
    relatives: Relatives,
    best: Snapshot,
    stream: Stream,
    heat: Heat,
    moves: int,
) -> int:
    """Try about `moves` lectures, keeping the cheapest timetable in `best`. Returns how many."""
    least = best.totals[COST] + heat.stability * best.totals[ROOM_CHANGES]
    tried = 0
    while tried < moves:
        lecture, limit = below(stream, len(state.period)), threshold(stream, heat.temperature)
        if uniform(stream) > heat.room_share:
            tried += change_times(model, state, trail, relatives, stream, heat, lecture, limit)
        else:
            tried += 1
            if movable(model, state, lecture):
                _change_rooms(model, state, trail, stream, heat.stability, lecture, limit)
        cost = state.totals[COST] + heat.stability * state.totals[ROOM_CHANGES]
        if cost < least:
            least = cost
            save(state, best)
    return tried
