"""Mansour, Tarhini and Ishakian's (2003) three annealings: of exams, of their groups, of rooms."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from solver.exams.engine.arrays import offsets
from solver.exams.engine.parts import Part, build_parts
from solver.exams.methods.board import Board, Steps, open_seats
from solver.exams.methods.cooling import Schedule, after, cool
from solver.exams.methods.kernels.phases import Groups, Packing, move_papers, swap_groups
from solver.exams.methods.kernels.single import Weights
from solver.exams.methods.kernels.walking import Walk, move_singles
from solver.exams.methods.parameters import ThreePhase
from solver.exams.problem import Rule
from solver.exams.rules import pair_matrix
from solver.search.outcomes import Stage

PROBES = 1000
# The most that the first two phases may take of the budget that is left when they begin.
EXAMS_SHARE, GROUPS_SHARE = 0.6, 0.5


def search(board: Board, parameters: ThreePhase) -> Steps:
    consecutive, same_day = (
        pair_matrix(board.problem, Rule(name, 1)).astype(np.int64)
        for name in ("consecutive", "same_day")
    )
    yield from _group_exams(board, parameters)
    price = parameters.consecutive_weight * consecutive + parameters.same_day_weight * same_day
    yield from _order_groups(board, parameters, price)
    board.keep()
    students = _shared_students(board)
    board.details["S_SE"] = int(students.trace()) // 2
    board.details["S_CE"] = int((students * consecutive).sum()) // 2
    board.details["S_ME"] = int((students * same_day).sum()) // 2
    if not board.budget.stopped:
        yield from _give_rooms(board, parameters)


def _anneal(
    board: Board,
    given: ThreePhase,
    step: Callable[[int], None],
    walk: Walk,
    repetitions: float,
    share: float,
) -> Steps:
    """The paper's figure 1, with both temperatures set by the rises that the start offers."""
    if walk.energy == 0:
        return
    walk.probing = 1
    step(PROBES)
    walk.probing = 0
    mean, least = (walk.total_rise / walk.rises, walk.least_rise) if walk.rises else (1, 1)
    hot, cold = mean / -math.log(given.acceptance), least / (given.freezing * math.log(2))
    plan = Schedule(hot, cold, given.cooling, math.ceil(repetitions * given.repetitions))
    lowest, fruitful = walk.lowest, plan.temperatures // 2
    for level in cool(step, walk, plan, board.budget, after(board.budget, share)):
        yield Stage.IMPROVE
        if walk.lowest < lowest:
            lowest, fruitful = walk.lowest, max(fruitful, level)
        if lowest == 0 or level - fruitful > given.idle:
            return


def _group_exams(board: Board, given: ThreePhase) -> Steps:
    board.fill_at_random(board.starting_periods())
    if len(board.movable):
        walk = board.new_walk(board.state.clashes, board.period)
        step = partial(move_singles, board.singles(Weights(clash=1)), walk)
        repetitions = board.periods * len(board.blocks)
        for _ in _anneal(board, given, step, walk, repetitions, EXAMS_SHARE):
            yield Stage.CONSTRUCT
        board.take_up(walk.at_lowest)


def _shared_students(board: Board) -> np.ndarray:
    """Shape (periods, periods). The diagonal counts each clash twice."""
    students = np.zeros((board.periods, board.periods), np.int64)
    np.add.at(students, board.edges(), board.graph.edge_students)
    return students


def _order_groups(board: Board, given: ThreePhase, price: np.ndarray) -> Steps:
    allowed = np.ones((board.periods, board.periods), np.bool_)
    np.logical_and.at(allowed, board.period, board.blocks.allowed)
    order, students = np.arange(board.periods, dtype=np.int32), _shared_students(board)
    groups = Groups(period=order, allowed=allowed, students=students, price=price)
    walk = board.new_walk(int((students * price).sum()) // 2, order)
    step = partial(swap_groups, groups, walk)
    yield from _anneal(board, given, step, walk, board.periods**2, GROUPS_SHARE)
    board.take_up(walk.at_lowest[board.period])


def _give_rooms(board: Board, given: ThreePhase) -> Steps:
    seats, over = open_seats(board.problem), 0
    in_period: list[list[tuple[Part, list[int]]]] = [[] for _ in seats]
    for part in build_parts(board.problem, board.blocks, board.model.prices):
        period, rooms = board.period[part.block], np.array(part.menu.rooms, np.int64)
        if choices := rooms[seats[period, rooms] > 0].tolist():
            in_period[period].append((part, choices))
    repetitions = len(board.blocks) * len(board.problem.rooms) / board.periods
    for period, papers in enumerate(in_period):
        if not papers:
            continue
        packing = _random_packing(board, papers, seats[period])
        walk = board.new_walk(int((packing.free < 0).sum()), packing.room)
        step = partial(move_papers, packing, walk)
        yield from _anneal(board, given, step, walk, repetitions, 1 / (board.periods - period))
        over += int(walk.lowest)
        for (part, _), room in zip(papers, walk.at_lowest, strict=True):
            board.room[part.sittings] = room
    board.details["rooms over capacity"] = over


def _random_packing(
    board: Board, papers: list[tuple[Part, list[int]]], seats: np.ndarray
) -> Packing:
    room = np.array([rooms[board.random.integers(len(rooms))] for _, rooms in papers])
    size = np.array([len(part.sittings) for part, _ in papers])
    return Packing(
        room=room,
        size=size,
        choice_start=offsets([len(rooms) for _, rooms in papers]).astype(np.int32),
        choice=np.concatenate([rooms for _, rooms in papers]),
        free=seats - np.bincount(room, size, len(seats)),
    )
