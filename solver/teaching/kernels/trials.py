"""The move that changes times: one chain, or several judged together.

A chain that costs a little too much is made on trial while related lectures try to win the cost
back. That crosses barriers, such as moving two adjacent lectures to another day, which single
chains cross only at a heat that melts everything else.
"""

from solver.search.kernels.bits import lowest_bit
from solver.search.kernels.randomness import Stream, below, uniform
from solver.teaching.kernels.chains import LONGEST_CHAIN, gather, make, price, undo
from solver.teaching.kernels.inlining import inlined, whole
from solver.teaching.kernels.placing import movable
from solver.teaching.kernels.room_exchanges import sibling
from solver.teaching.kernels.rooms import most_saved, rehouse
from solver.teaching.kernels.survey import draw_candidate, survey
from solver.teaching.kernels.tables import (
    COST,
    MOST_MOVED,
    NOBODY,
    Heat,
    Model,
    Relatives,
    State,
    Trail,
)

FOLLOW_UPS = 50
CHAINS_PER_LECTURE = 6
SIBLING_SHARE = 0.2
NEIGHBOUR_SHARE = 0.25


@inlined
def _relative(
    model: Model, state: State, trail: Trail, relatives: Relatives, stream: Stream, end: int
) -> int:
    """A lecture that might mend what one of the trail's lectures has spoilt."""
    at, draw = below(stream, end), uniform(stream)
    course = whole(model.course[trail.lecture[at]])
    if draw < SIBLING_SHARE:
        return sibling(model, stream, course)
    if draw < SIBLING_SHARE + NEIGHBOUR_SHARE:
        beside = trail.origin[at] + 2 * below(stream, whole(2)) - 1
        for word in range(state.present.shape[1]):
            met = model.rivals[course, word] & state.present[beside, word]
            if met:
                return whole(state.lecture_at[word * 64 + lowest_bit(met), beside])
        if state.lecture_at[course, beside] != NOBODY:
            return whole(state.lecture_at[course, beside])
    first = relatives.first[course]
    return whole(relatives.lectures[first + below(stream, relatives.first[course + 1] - first)])


@inlined
def _find_chain(
    model: Model,
    state: State,
    trail: Trail,
    stream: Stream,
    heat: Heat,
    lecture: int,
    start: int,
    bound: float,
) -> tuple[int, int, float]:
    """A chain of the lecture's that may cost `bound` or less, written from `start`.

    Returns its end (0 for none), its price in time, and the most that new rooms could save.
    """
    saving = most_saved(model, state, lecture, heat.stability)
    # A lecture that follows up must itself gain, or the trial would only wander.
    count = survey(model, state, trail, lecture, bound + saving - (0.5 if start else 0.0))
    origin = whole(state.period[lecture])
    for left in range(count, max(count - CHAINS_PER_LECTURE, 0), -1):
        target = draw_candidate(trail, stream, left)
        same_sum = origin + target == whole(trail.origin[0]) + whole(trail.target[0])
        if start and same_sum and (origin == trail.origin[0] or origin == trail.target[0]):
            continue  # between the first chain's periods, it could only undo that chain
        end = gather(model, state, trail, start, lecture, target, uniform(stream) < heat.swap_share)
        if end:
            change, saving = price(model, state, trail, start, end), 0.0
            for at in range(start, end):
                saving += most_saved(model, state, whole(trail.lecture[at]), heat.stability)
            if change - saving <= bound:
                return end, change, saving
    return 0, 0, 0.0


@inlined
def change_times(
    model: Model,
    state: State,
    trail: Trail,
    relatives: Relatives,
    stream: Stream,
    heat: Heat,
    lecture: int,
    limit: float,
) -> int:
    """Move the lecture if that can be done for `limit` or less. Returns the lectures tried."""
    end = spent = tried = whole(0)
    bound, saving = limit + heat.margin, 0.0
    while True:
        tried += 1
        if movable(model, state, lecture):
            stop, change, saved = _find_chain(
                model, state, trail, stream, heat, lecture, end, bound
            )
            if stop:
                make(model, state, trail, end, stop)
                end, spent, saving = stop, spent + change, saving + saved
                hopeful = spent - saving <= limit
                if hopeful and rehouse(model, state, trail, end, heat.stability, limit - spent):
                    state.totals[COST] += spent
                    return tried
        if not (heat.margin and 0 < end <= MOST_MOVED - LONGEST_CHAIN and tried <= FOLLOW_UPS):
            undo(model, state, trail, end)
            return tried
        lecture, bound = _relative(model, state, trail, relatives, stream, end), 0.0
