"""Annealing over timetables that have no conflicts.

A chain that costs a little too much is not always dropped. It may be made on trial while a few
related chains try to win the cost back; the whole is then judged as one move. That crosses
barriers, such as moving a pair of adjacent lectures, which single moves cross only when hot.
"""

from typing import NamedTuple

from solver.search.compiling import kernel
from solver.search.kernels.bits import lowest_bit
from solver.search.kernels.randomness import Stream, below, threshold, uniform
from solver.teaching.kernels.chains import LONGEST_CHAIN, gather, price, shift
from solver.teaching.kernels.inlining import inlined, whole
from solver.teaching.kernels.placing import save
from solver.teaching.kernels.rooms import exchange_rooms, gather_rooms, most_saved, rehouse
from solver.teaching.kernels.tables import (
    COST,
    MOST_MOVED,
    NOBODY,
    ROOM_CHANGES,
    UNPLACED,
    Model,
    Numbers,
    Small,
    Snapshot,
    State,
    Trail,
)


class Heat(NamedTuple):
    temperature: float
    stability: float  # the weight of room stability for now
    room_share: float  # of moves, those that change rooms alone
    swap_share: float  # of chains, those that keep their rooms
    margin: float  # how far over the threshold a chain may be and still be made on trial
    tries: int  # how many chains may try to win that back
    a: float
    b: float
    c: float
    d: float
    e: float


class Relatives(NamedTuple):
    """For each course, its own lectures and those of the courses that it may not meet."""

    first: Numbers  # (courses + 1)
    lectures: Small


@inlined
def _open_period(model: Model, stream: Stream, lecture: int) -> int:
    course = model.course[lecture]
    return whole(model.open_periods[course, below(stream, whole(model.open_count[course]))])


@inlined
def _follow_up(
    model: Model,
    state: State,
    trail: Trail,
    relatives: Relatives,
    stream: Stream,
    end: int,
    heat: Heat,
) -> tuple[int, int, int]:
    """A lecture and a period that might mend what one of the trail's lectures has spoilt."""
    at = below(stream, end)
    mover, left, reached = (
        whole(trail.lecture[at]),
        whole(trail.origin[at]),
        whole(trail.target[at]),
    )
    course = whole(model.course[mover])
    draw, side = uniform(stream), 2 * below(stream, whole(2)) - 1
    if draw < heat.a:
        count = relatives.first[course + 1] - relatives.first[course]
        lecture = whole(relatives.lectures[relatives.first[course] + below(stream, count)])
        if draw < heat.b:
            return lecture, left, 0
        return lecture, reached + side, 1
    if draw < heat.c:
        lecture = whole(state.lecture_at[left + side, course])
        for word in range(state.present.shape[1]):
            met = model.rivals[course, word] & state.present[left + side, word]
            if met:
                lecture = whole(state.lecture_at[left + side, word * 64 + lowest_bit(met)])
        if lecture != NOBODY:
            if draw < heat.d:
                return lecture, reached + 2 * below(stream, whole(2)) - 1, 2
            return lecture, _open_period(model, stream, lecture), 3
    first = whole(model.first_lecture[course])
    lecture = first + below(stream, model.first_lecture[course + 1] - first)
    return lecture, _open_period(model, stream, lecture), 4


@inlined
def _change_rooms(
    model: Model, state: State, trail: Trail, stream: Stream, heat: Heat, lecture: int
) -> bool:
    """Offer the lecture the room of another of its course, or else a cheap one."""
    course, rooms = whole(model.course[lecture]), model.room_order.shape[1]
    first = whole(model.first_lecture[course])
    room = whole(state.room[first + below(stream, model.first_lecture[course + 1] - first)])
    if room == state.room[lecture]:
        room = whole(model.room_order[course, below(stream, 1 + below(stream, rooms))])
    limit = threshold(stream, heat.temperature)
    added = model.room_cost[course, room] - model.room_cost[course, state.room[lecture]]
    draw = uniform(stream)
    if room == state.room[lecture] or (added > limit + heat.stability and draw > 0.1):
        return False
    reach = 0 if draw < 0.4 or not heat.stability else (1 if draw < heat.e else MOST_MOVED)
    end = gather_rooms(model, state, trail, lecture, room, reach)
    return end > 0 and exchange_rooms(model, state, trail, end, heat.stability, limit)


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
    stats: Numbers,
) -> int:
    """Try `moves` moves, keeping the cheapest timetable in `best`. Returns the number made."""
    least = best.totals[COST] + heat.stability * best.totals[ROOM_CHANGES]
    made = end = tries = spent = whole(0)
    limit = saving = 0.0
    while moves > 0 or end:
        moves -= 1
        accepted = rooms_only = False
        kind = 5
        if end:
            lecture, target, kind = _follow_up(model, state, trail, relatives, stream, end, heat)
        else:
            lecture = below(stream, len(state.period))
            target = _open_period(model, stream, lecture)
            rooms_only = uniform(stream) < heat.room_share
            spent, saving, tries = 0, 0.0, 0
        origin = whole(state.period[lecture])
        undoes = (
            end
            and origin + target == whole(trail.origin[end - 1]) + whole(trail.target[end - 1])
            and (origin == trail.origin[end - 1] or target == trail.origin[end - 1])
        )
        stats[kind, 0] += 1
        stop = 0
        if origin == UNPLACED or model.pinned[lecture] or undoes:
            pass
        elif rooms_only and (heat.stability or moves & 3 == 0):
            accepted = _change_rooms(model, state, trail, stream, heat, lecture)
            kind = 6
        elif rooms_only:
            trail.lecture[0], trail.origin[0], trail.target[0] = lecture, origin, origin
            stop, kind = 1, 6
        else:
            swap = uniform(stream) < heat.swap_share
            stop = gather(model, state, trail, end, lecture, target, swap)
        if stop:
            stats[kind, 1] += 1
            if not end:
                limit = threshold(stream, heat.temperature)
            change, saved = price(model, state, trail, end, stop) if not rooms_only else 0, saving
            for at in range(end, stop):
                saved += most_saved(model, state, whole(trail.lecture[at]), heat.stability)
            hopeful = spent + change - saved <= limit
            if hopeful or (change <= 0 if end else change <= limit + heat.margin):
                for at in range(end, stop):
                    shift(model, state, whole(trail.lecture[at]), whole(trail.target[at]))
                if not end and not rooms_only and heat.margin > 0:
                    tries = heat.tries
                    stats[7, 0] += 1
                end, spent, saving = stop, spent + change, saved
                if hopeful:
                    stats[kind, 2] += 1
                    accepted = rehouse(model, state, trail, end, heat.stability, limit - spent)
        if accepted:
            stats[kind, 3] += 1
            stats[kind, 4] += spent < 0
            state.totals[COST] += spent
            made, end = made + 1, 0
            cost = state.totals[COST] + heat.stability * state.totals[ROOM_CHANGES]
            if cost < least:
                least = cost
                save(state, best)
        elif end:
            tries -= 1
            if tries < 0 or end > MOST_MOVED - LONGEST_CHAIN:
                while end:
                    end -= 1
                    shift(model, state, whole(trail.lecture[end]), whole(trail.origin[end]))
    return made
