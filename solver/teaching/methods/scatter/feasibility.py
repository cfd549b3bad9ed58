"""Phase one: from a semi-random timetable, anneal the hard violations away."""

import math

import numpy as np

from solver.search.budget import Budget
from solver.search.kernels.randomness import Stream, random_bits
from solver.teaching.board import Board
from solver.teaching.kernels.tables import NOBODY, UNPLACED, UNSUITABLE, Small
from solver.teaching.methods.scatter.kernels.untangling import (
    ENERGY,
    UPHILL_MOVES,
    UPHILL_SUM,
    Tangle,
    untangle,
)

TEACHER_WEIGHT = 50
FIRST_ACCEPTANCE = 0.93
COOLING = 0.95
FREEZING = -0.1 / math.log10(2**-30)
MOST_OF_BUDGET = 0.15
MOVES_AT_A_TIME = 50_000


def anneal_to_feasibility(board: Board, budget: Budget, stream: Stream) -> None:
    """Leave the result on the board, less any lecture that still breaks a rule."""
    model, period, room = board.model, board.state.period.copy(), board.state.room.copy()
    occupant = board.state.occupant.copy()
    if not _fill_at_random(board, period, room, occupant, stream):
        return
    tangle = _tangle(board, period, room, occupant)
    budget.spend(untangle(model, tangle, stream, 0.0, 50 * len(period)))
    mean_rise = max(1.0, tangle.totals[UPHILL_SUM] / max(1, tangle.totals[UPHILL_MOVES]))
    hottest = -mean_rise / math.log(FIRST_ACCEPTANCE)
    levels = math.ceil(math.log(FREEZING / hottest, COOLING))
    per_level, done = 10 * len(period) * len(tangle.real_periods), 0
    while tangle.totals[ENERGY] and not budget.stopped:
        # Where the budget is too short for the full schedule, the budget sets the pace.
        level = max(done // per_level, int(levels * budget.used / MOST_OF_BUDGET))
        if level >= levels:
            break
        batch = min(per_level, MOVES_AT_A_TIME, 1 + (budget.iterations or 2**62) // 1_000)
        moves = untangle(model, tangle, stream, hottest * COOLING**level, batch)
        budget.spend(moves)
        done += moves
    board.load(period, room)


def _fill_at_random(
    board: Board, period: Small, room: Small, occupant: Small, stream: Stream
) -> bool:
    """Give each waiting lecture a free place, the least available first. False if there is none."""
    model, generator = board.model, np.random.default_rng(random_bits(stream))
    free = (occupant == NOBODY) & (board.encoding.real >= 0)[:, None]
    spare = free.sum(axis=1)
    waiting = np.flatnonzero(period == UNPLACED)
    if len(waiting) > spare.sum():
        return False
    for lecture in waiting[np.argsort(model.open_count[model.course[waiting]], kind="stable")]:
        course = model.course[lecture]
        appeal = generator.random(len(spare)) + model.is_open[course] + 2 * (spare > 0)
        period[lecture] = when = np.argmax(appeal)
        appeal = generator.random(free.shape[1]) + (model.room_cost[course] < UNSUITABLE)
        room[lecture] = where = np.argmax(appeal + 2 * free[when])
        occupant[when, where], free[when, where] = lecture, False
        spare[when] -= 1
    return True


def _tangle(board: Board, period: Small, room: Small, occupant: Small) -> Tangle:
    problem, model = board.encoding.problem, board.model
    curricula, teachers = len(problem.curricula), len(problem.teachers)
    # A course without a teacher stands in for one, so that its own lectures still conflict.
    groups = [
        sorted(taken_in | {curricula + each for each in course.teachers or [teachers + position]})
        for position, (course, taken_in) in enumerate(
            zip(problem.courses, problem.course_curricula, strict=True)
        )
    ]
    weight = np.full(curricula + teachers + len(groups), TEACHER_WEIGHT, np.int64)
    weight[:curricula] = 1
    load = np.zeros((len(weight), board.encoding.periods), np.uint16)
    loose = np.flatnonzero(~model.pinned)
    for lecture in loose:
        load[groups[model.course[lecture]], period[lecture]] += 1
    energy = weight @ (load.sum(axis=1, dtype=np.int64) - np.count_nonzero(load, axis=1))
    energy += np.count_nonzero(~model.is_open[model.course[loose], period[loose]])
    energy += np.count_nonzero(model.room_cost[model.course[loose], room[loose]] >= UNSUITABLE)
    return Tangle(
        period=period,
        room=room,
        occupant=occupant,
        first_group=np.cumsum([0, *map(len, groups)], dtype=np.int64),
        groups=np.concatenate(groups, dtype=np.int64),
        weight=weight,
        load=load,
        real_periods=board.encoding.padded.astype(np.uint16),
        totals=np.array([energy, 0, 0], np.int64),
    )
