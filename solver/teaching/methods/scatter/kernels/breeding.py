"""New timetables from old: by swaps for the first population, and then by combination."""

from solver.search.compiling import kernel
from solver.search.kernels.randomness import Stream, below
from solver.teaching.kernels.inlining import inlined, whole
from solver.teaching.kernels.placing import book, fits, may_use, movable
from solver.teaching.kernels.rooms import cheapest_room
from solver.teaching.kernels.tables import COST, NOBODY, ROOM_CHANGES, Model, Numbers, Small, State

TRIES_PER_SWAP = 200


@inlined
def _rarely_drawn(stream: Stream, counts: Numbers, lectures: int) -> int:
    """A lecture from one of `len(counts)` ranges, the less used a range the likelier."""
    total = len(counts)
    for part in range(len(counts)):
        total += counts[part]
    draw, part = below(stream, (len(counts) - 1) * total), 0
    while draw >= total - counts[part] - 1:
        draw -= total - counts[part] - 1
        part += 1
    counts[part] += 1
    return (part * lectures + below(stream, lectures)) // len(counts)


@kernel
def shuffle(
    model: Model, state: State, stream: Stream, frequency: Numbers, controlled: bool
) -> int:
    """Make a feasible swap for each row of `frequency`. Returns the swaps tried.

    If `controlled`, the row says how often each range of lectures has been drawn for that swap.
    """
    lectures, tried, made = len(state.period), 0, 0
    while made < len(frequency) and tried < TRIES_PER_SWAP * len(frequency):
        tried += 1
        if controlled:
            one = _rarely_drawn(stream, frequency[made], lectures)
            other = _rarely_drawn(stream, frequency[made], lectures)
        else:
            one, other = below(stream, lectures), below(stream, lectures)
        first, second = whole(model.course[one]), whole(model.course[other])
        if first == second or not (movable(model, state, one) and movable(model, state, other)):
            continue
        period, room = whole(state.period[one]), whole(state.room[one])
        other_period, other_room = whole(state.period[other]), whole(state.room[other])
        book(model, state, one, period, room)
        book(model, state, other, other_period, other_room)
        if (
            fits(model, state, first, other_period)
            and fits(model, state, second, period)
            and may_use(model, state, first, other_period, other_room)
            and may_use(model, state, second, period, room)
        ):
            one, other, made = other, one, made + 1
        book(model, state, one, period, room)
        book(model, state, other, other_period, other_room)
    return tried


@kernel
def combine(
    model: Model, state: State, stream: Stream, periods: Small, rooms: Small, stability: float
) -> int:
    """On a board that holds only the pins, give each lecture the parent's place that adds least.

    `periods` and `rooms` have a row per parent. A lecture that fits in no parent's period is left
    for the repair. Returns the places priced.
    """
    priced = 0
    for lecture in range(len(state.period)):
        if model.pinned[lecture]:
            continue
        course = whole(model.course[lecture])
        least, ties, chosen, chosen_room = 0.0, 0, 0, 0
        for parent in range(len(periods)):
            period, room = whole(periods[parent, lecture]), whole(rooms[parent, lecture])
            if not fits(model, state, course, period):
                continue
            if not (stability and may_use(model, state, course, period, room)):
                room = cheapest_room(model, state, lecture, period, stability)
                if room == NOBODY:
                    continue
            book(model, state, lecture, period, room)
            cost = state.totals[COST] + stability * state.totals[ROOM_CHANGES]
            book(model, state, lecture, period, room)
            priced += 1
            if not ties or cost <= least:
                ties = ties + 1 if cost == least else 1
                least = cost
                if below(stream, ties) == 0:
                    chosen, chosen_room = period, room
        if ties:
            book(model, state, lecture, chosen, chosen_room)
    return priced
