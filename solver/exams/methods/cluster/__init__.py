"""Schutman's (2019) clusters: build a timetable for each alpha, and improve the best."""

import math

from solver.exams.methods.board import Board, Steps
from solver.exams.methods.cluster.construction import Construction
from solver.exams.methods.cluster.grouping import anchors, conflicts, group
from solver.exams.methods.cluster.improvement import improve
from solver.exams.methods.cluster.slots import Slots
from solver.exams.methods.cooling import after
from solver.exams.methods.parameters import Cluster

# A sweep that is cut short should have tried the values that did best in the thesis.
LIKELIEST_ALPHA = 0.7
SWEEP_SHARE = 0.6


def search(board: Board, parameters: Cluster) -> Steps:
    slots, rivals = Slots(board), conflicts(board)
    fixed = anchors(board, slots, rivals, parameters.span)
    until, built = after(board.budget, SWEEP_SHARE), []
    for alpha in sorted(parameters.alphas, key=lambda alpha: abs(alpha - LIKELIEST_ALPHA)):
        slots.clear()
        clusters = yield from group(board, rivals, fixed, alpha * slots.seats.sum(axis=1))
        yield from Construction(board, slots, rivals).build(fixed, clusters)
        built.append((_rank(board), alpha, board.period.copy(), slots.room.copy()))
        if board.budget.used >= until or board.budget.stopped:
            break
    _, alpha, period, room = min(built, key=lambda each: each[:2])
    slots.restore(period, room)
    board.details.update(
        {
            "alpha": alpha,
            "values of alpha tried": len(built),
            "clusters": len(clusters),
            "anchors added": int(board.graph.movable[list(fixed)].sum()),
            "construction cost": board.cost,
            "exams left out of construction": int((period == board.periods).sum()),
        }
    )
    if parameters.improvement != "none":
        yield from improve(board, slots, best=parameters.improvement == "best")
    board.keep()
    slots.write_rooms()


def _rank(board: Board) -> tuple[bool, float]:
    """The cheapest feasible timetable wins. Failing one, costs are scaled up for who is left out.

    Costs come from pairs of sittings, so they grow with the square of the number placed.
    """
    placed = int(board.state.load[: board.periods].sum())
    return board.broken > 0, (board.cost + 1) / placed**2 if placed else math.inf
