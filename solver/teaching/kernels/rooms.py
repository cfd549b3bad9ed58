"""Finding rooms for lectures that have moved."""

from solver.teaching.kernels.inlining import inlined, whole
from solver.teaching.kernels.placing import count_room
from solver.teaching.kernels.tables import (
    COST,
    NOBODY,
    ROOM_CHANGES,
    UNSUITABLE,
    Model,
    State,
    Trail,
)


@inlined
def cheapest_room(model: Model, state: State, lecture: int, period: int, stability: float) -> int:
    """The free room that adds least for a lecture that is counted in none, or NOBODY."""
    course, old = model.course[lecture], whole(state.room[lecture])
    surcharge = stability if state.rooms_used[course] else 0.0
    if (
        stability
        and state.occupant[period, old] == NOBODY
        and not model.room_cost[course, old]
        and (state.in_room[course, old] or not surcharge)
    ):
        return old
    least, chosen = float(UNSUITABLE), whole(NOBODY)
    for rank in range(model.room_order.shape[1]):
        room = whole(model.room_order[course, rank])
        cost = float(model.room_cost[course, room])
        if cost >= least:
            break
        if state.occupant[period, room] == NOBODY:
            cost += 0.0 if state.in_room[course, room] else surcharge
            if cost < least:
                least, chosen = cost, room
    return chosen


@inlined
def most_saved(model: Model, state: State, lecture: int, stability: float) -> float:
    """The most that giving this lecture another room could save."""
    course, room = model.course[lecture], state.room[lecture]
    stray = (state.in_room[course, room] == 1) & (state.rooms_used[course] > 1)
    return model.room_cost[course, room] + stability * stray


@inlined
def _hold(model: Model, state: State, lecture: int, period: int, step: int) -> None:
    """Take (step 1) or give up (step -1) the lecture's room in this period."""
    course, room = whole(model.course[lecture]), whole(state.room[lecture])
    state.occupant[period, room] = lecture if step > 0 else NOBODY
    state.totals[COST] += step * model.room_cost[course, room]
    state.totals[ROOM_CHANGES] += count_room(state, course, room, step)


@inlined
def tighten(model: Model, state: State, lecture: int) -> None:
    """Move a lecture to the cheapest free room in least demand, whatever its course uses."""
    period = whole(state.period[lecture])
    _hold(model, state, lecture, period, whole(-1))
    state.room[lecture] = cheapest_room(model, state, lecture, period, 0.0)
    _hold(model, state, lecture, period, whole(1))


@inlined
def rehouse(
    model: Model, state: State, trail: Trail, end: int, stability: float, limit: float
) -> bool:
    """Give the trail's lectures rooms in their new periods, unless that adds more than `limit`."""
    limit += state.totals[COST] + stability * state.totals[ROOM_CHANGES]
    take, give_up = whole(1), whole(-1)
    for at in range(end):
        lecture, origin = whole(trail.lecture[at]), whole(trail.origin[at])
        trail.old_room[at] = state.room[lecture]
        trail.first[at] = state.occupant[origin, state.room[lecture]] == lecture
        if trail.first[at]:
            _hold(model, state, lecture, origin, give_up)
    housed, fits = 0, True
    while fits and housed < end:
        if trail.first[housed]:
            lecture = whole(trail.lecture[housed])
            period = whole(state.period[lecture])
            room = cheapest_room(model, state, lecture, period, stability)
            if room == NOBODY:
                break
            state.room[lecture] = room
            _hold(model, state, lecture, period, take)
            fits = state.totals[COST] + stability * state.totals[ROOM_CHANGES] <= limit
        housed += 1
    if fits and housed == end:
        return True
    for at in range(housed):
        if trail.first[at]:
            lecture = whole(trail.lecture[at])
            _hold(model, state, lecture, whole(state.period[lecture]), give_up)
    for at in range(end):
        if trail.first[at]:
            lecture = whole(trail.lecture[at])
            state.room[lecture] = trail.old_room[at]
            _hold(model, state, lecture, whole(trail.origin[at]), take)
    return False
