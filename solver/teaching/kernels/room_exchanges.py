"""Lectures change between two rooms and keep their periods."""

from solver.search.kernels.randomness import Stream, below
from solver.teaching.kernels.inlining import inlined, whole
from solver.teaching.kernels.placing import count_room
from solver.teaching.kernels.tables import (
    COST,
    MOST_MOVED,
    NOBODY,
    ROOM_CHANGES,
    UNPLACED,
    UNSUITABLE,
    Model,
    State,
    Trail,
)


@inlined
def sibling(model: Model, stream: Stream, course: int) -> int:
    """Any lecture of the course."""
    first = whole(model.first_lecture[course])
    return first + below(stream, model.first_lecture[course + 1] - first)


@inlined
def likely_room(model: Model, state: State, stream: Stream, lecture: int) -> int:
    """The room of another lecture of its course, or else any room, the cheaper the likelier."""
    course, rooms = whole(model.course[lecture]), model.room_order.shape[1]
    room = whole(state.room[sibling(model, stream, course)])
    if room == state.room[lecture]:
        return whole(model.room_order[course, below(stream, 1 + below(stream, rooms))])
    return room


@inlined
def gather_rooms(
    model: Model, state: State, trail: Trail, lecture: int, room: int, reach: int
) -> int:
    """Write the lectures that change between two rooms when `lecture` takes `room`.

    Each displaces whoever holds the other room in its period. The first `reach` of them also
    bring the lectures of their course that share their room. Returns how many there are, or 0.
    """
    if room == state.room[lecture]:
        return 0
    both = whole(state.room[lecture]) + room
    trail.lecture[0], trail.marked[lecture] = lecture, True
    at, end = 0, 1
    while at < end:
        member = trail.lecture[at]
        course, here = model.course[member], whole(state.room[member])
        trail.target[at] = there = both - here
        first, last = whole(model.first_lecture[course]), whole(model.first_lecture[course + 1])
        crowded = end + 1 + (last - first if at < reach else 0) > MOST_MOVED
        if crowded or model.pinned[member] or model.room_cost[course, there] >= UNSUITABLE:
            break
        if at < reach:
            for other in range(first, last):
                placed = state.period[other] != UNPLACED
                if placed and state.room[other] == here and not trail.marked[other]:
                    trail.lecture[end], trail.marked[other] = other, True
                    end += 1
        holder = state.occupant[state.period[member], there]
        if holder != NOBODY and not trail.marked[holder]:
            trail.lecture[end], trail.marked[holder] = holder, True
            end += 1
        at += 1
    for each in range(end):
        trail.marked[trail.lecture[each]] = False
    return end if at == end else 0


@inlined
def exchange_rooms(
    model: Model, state: State, trail: Trail, end: int, stability: float, limit: float
) -> bool:
    """Make the gathered change of rooms, unless it adds more than `limit`."""
    cost, changes, take, give_up = 0, 0, whole(1), whole(-1)
    for at in range(end):
        lecture, new = trail.lecture[at], whole(trail.target[at])
        course, old = whole(model.course[lecture]), whole(state.room[lecture])
        cost += model.room_cost[course, new] - model.room_cost[course, old]
        changes += count_room(state, course, old, give_up) + count_room(state, course, new, take)
    if cost + stability * changes > limit:
        for at in range(end):
            lecture = trail.lecture[at]
            course = whole(model.course[lecture])
            count_room(state, course, whole(trail.target[at]), give_up)
            count_room(state, course, whole(state.room[lecture]), take)
        return False
    for at in range(end):
        lecture = trail.lecture[at]
        state.occupant[state.period[lecture], state.room[lecture]] = NOBODY
    for at in range(end):
        lecture = trail.lecture[at]
        state.room[lecture] = trail.target[at]
        state.occupant[state.period[lecture], trail.target[at]] = lecture
    state.totals[COST] += cost
    state.totals[ROOM_CHANGES] += changes
    return True
