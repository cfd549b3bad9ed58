"""What moving one exam would do, for every period at once."""

from collections.abc import Mapping
from dataclasses import dataclass

from solver.exams.editing.board import Board
from solver.exams.editing.rooms import RoomChooser, Rooming
from solver.exams.editing.times import time_effects
from solver.exams.solution import NOWHERE


@dataclass(frozen=True)
class Preview:
    """`cost` is the change in the timetable's cost; the counts are what the exam would add there.

    Where some students would have no room, `broken` has `unseated`, and the other figures are
    still those for all of the exam's students.
    """

    period: int
    cost: int
    broken: Mapping[str, int]
    clashes: int
    overloads: int
    rooming: Rooming
    free_rooms: int


def previews(board: Board, exam: int) -> list[Preview]:
    """By period. In its own period the exam keeps those of its rooms that still serve."""
    now, kept = int(board.period[exam]), board.room[board.own(exam)]
    seated = board.seated(board.own(exam))
    main = board.rooms_of[now].get(exam, ()) if now != NOWHERE else ()
    board = board.copy()
    board.lift(exam)
    effects, chooser = time_effects(board, exam), RoomChooser(board, exam)
    cost_now = 0
    if len(seated):
        present = effects if len(seated) == len(kept) else time_effects(board, exam, seated)
        cost_now = int(present.cost[now]) + chooser.cost(main, chooser.terms(now)[1])
    empty = (board.load == 0) & ~board.facts.closed & chooser.allowed
    found = []
    for period in range(len(board.problem.periods)):
        rooming = chooser.choose(period, kept if period == now else None)
        broken = effects.broken(period)
        if rooming.unseated:
            broken["unseated"] = rooming.unseated
        clashes, overloads = (
            int(effects.counts[name][period]) if name in effects.counts else 0
            for name in ("clash", "overload")
        )
        cost, free = int(effects.cost[period]) + rooming.cost - cost_now, int(empty[period].sum())
        found.append(Preview(period, cost, dict(broken), clashes, overloads, rooming, free))
    return found
