"""Prices one lecture in every period at once, to pick out the few chains worth gathering.

A chain's price is the sum of its members' shares, and a share can be found without the chain.
Any chain within a bound of 0 or more has a member whose share is within it, so none is lost.
"""

import numpy as np

from solver.search.kernels.bits import count_bits
from solver.search.kernels.randomness import Stream, below
from solver.teaching.kernels.inlining import inlined, whole
from solver.teaching.kernels.tables import (
    EDGE,
    NOBODY,
    UNSUITABLE,
    Model,
    Numbers,
    State,
    Trail,
    Words,
)


@inlined
def _add_isolation(
    busy: Words, curricula: np.uint64, origin: int, weight: int, out: Numbers
) -> None:
    """For one word of curricula. Those busy in the target swap a lecture for another: no change."""
    busy[origin] ^= curricula
    was_alone = ~(busy[origin - 1] | busy[origin + 1])
    held_left = busy[origin - 1] & ~busy[origin - 2]
    held_right = busy[origin + 1] & ~busy[origin + 2]
    # Counting from 0 shows the compiler that no index is negative, so it vectorises the loop.
    for at in range(len(busy) - 2 * EDGE):
        before, after = busy[at + EDGE - 1], busy[at + EDGE + 1]
        moving = curricula & ~busy[at + EDGE]
        change = count_bits(moving & ~(before | after)) - count_bits(moving & was_alone)
        change += count_bits(moving & held_left) - count_bits(moving & before & ~busy[at])
        change += count_bits(moving & held_right) - count_bits(moving & after & ~busy[at + 4])
        out[at + EDGE] += weight * change
    busy[origin] ^= curricula


@inlined
def survey(model: Model, state: State, trail: Trail, lecture: int, bound: float) -> int:
    """List in `trail.candidates` the periods where the lecture's share is within `bound`."""
    course, origin = whole(model.course[lecture]), whole(state.period[lecture])
    other_days, home = 0, whole(model.day[origin])
    for day in range(state.on_day.shape[1]):
        other_days |= whole(state.on_day[course, day] > whole(day == home)) << day
    wants_days = count_bits(np.uint64(other_days)) < model.min_days[course]
    repeat = model.day_weight if wants_days else 0
    now = model.period_cost[course, origin] + repeat * (other_days >> home & 1)
    for at in range(len(trail.estimate) - 2 * EDGE):
        period = at + EDGE
        cost = model.period_cost[course, period] + repeat * (other_days >> model.day[period] & 1)
        trail.estimate[period] = cost if state.lecture_at[course, period] == NOBODY else UNSUITABLE
    for entry in range(model.first_word[course], model.first_word[course + 1]):
        word = whole(model.words[entry])
        curricula = model.curricula[course, word]
        _add_isolation(state.busy[word], curricula, origin, model.isolation_weight, trail.estimate)
    found, most = 0, now + whole(np.floor(bound))
    for each in range(whole(model.open_count[course])):
        period = model.open_periods[course, each]
        trail.candidates[np.uint64(found)] = period
        found += whole(trail.estimate[period] <= most)
    return found


@inlined
def draw_candidate(trail: Trail, stream: Stream, count: int) -> int:
    """Take one of the first `count` candidates, leaving the others as the first `count - 1`."""
    pick = below(stream, count)
    period = whole(trail.candidates[pick])
    trail.candidates[pick] = trail.candidates[count - 1]
    return period
