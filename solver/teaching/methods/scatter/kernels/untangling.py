"""Phase one's annealing, over timetables in which teachers and curricula may conflict."""

from typing import NamedTuple

from solver.search.compiling import kernel
from solver.search.kernels.randomness import Stream, below, threshold
from solver.teaching.kernels.inlining import inlined, whole
from solver.teaching.kernels.tables import NOBODY, UNSUITABLE, Model, Numbers, Small

ENERGY, UPHILL_MOVES, UPHILL_SUM = range(3)


class Tangle(NamedTuple):
    """Every lecture has a place of its own. A group is a teacher or a curriculum."""

    period: Small  # (lectures)
    room: Small  # (lectures)
    occupant: Small  # (periods, rooms)
    first_group: Numbers  # (courses + 1): where each course's entries in `groups` begin
    groups: Numbers
    weight: Numbers  # (groups)
    load: Small  # (groups, periods): lectures that are not pinned
    real_periods: Small
    totals: Numbers


@inlined
def _misplaced(model: Model, course: int, period: int, room: int) -> int:
    return whole(not model.is_open[course, period]) + (model.room_cost[course, room] >= UNSUITABLE)


@inlined
def _relocate(model: Model, tangle: Tangle, lecture: int, period: int, room: int) -> int:
    """Move a lecture, leaving `occupant` alone. Returns the change in energy."""
    if lecture == NOBODY:
        return 0
    course, origin = whole(model.course[lecture]), whole(tangle.period[lecture])
    change = _misplaced(model, course, period, room)
    change -= _misplaced(model, course, origin, whole(tangle.room[lecture]))
    for entry in range(tangle.first_group[course], tangle.first_group[course + 1]):
        group = tangle.groups[entry]
        tangle.load[group, origin] -= 1
        conflicts = whole(tangle.load[group, period] > 0) - whole(tangle.load[group, origin] > 0)
        change += tangle.weight[group] * conflicts
        tangle.load[group, period] += 1
    tangle.period[lecture], tangle.room[lecture] = period, room
    return change


@kernel
def untangle(model: Model, tangle: Tangle, stream: Stream, temperature: float, moves: int) -> int:
    """Swap lectures with the contents of other places until no energy is left. Returns the moves.

    At temperature 0 nothing is changed, and the uphill moves are only measured.
    """
    for move in range(moves):
        if not tangle.totals[ENERGY]:
            return move
        lecture = below(stream, len(tangle.period))
        period = whole(tangle.real_periods[below(stream, len(tangle.real_periods))])
        room = below(stream, tangle.occupant.shape[1])
        other = whole(tangle.occupant[period, room])
        old_period, old_room = whole(tangle.period[lecture]), whole(tangle.room[lecture])
        if model.pinned[lecture] or (
            other != NOBODY
            and (model.pinned[other] or model.course[other] == model.course[lecture])
        ):
            continue
        change = _relocate(model, tangle, lecture, period, room)
        change += _relocate(model, tangle, other, old_period, old_room)
        if change > 0:
            tangle.totals[UPHILL_MOVES] += 1
            tangle.totals[UPHILL_SUM] += change
        if temperature and (change <= 0 or change <= threshold(stream, temperature)):
            tangle.occupant[period, room], tangle.occupant[old_period, old_room] = lecture, other
            tangle.totals[ENERGY] += change
        else:
            _relocate(model, tangle, other, period, room)
            _relocate(model, tangle, lecture, old_period, old_room)
    return moves
