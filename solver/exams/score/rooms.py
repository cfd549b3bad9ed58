"""Where each exam is held and where each student sits."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solver.exams import rules
from solver.exams.problem import Rule
from solver.exams.rules import Kind
from solver.exams.score.layout import Layout
from solver.exams.score.results import (
    Column,
    Incidents,
    Tally,
    Violation,
    counted,
    listed,
    violation,
)


def sitting_tallies(layout: Layout) -> Iterator[Tally]:
    """The checks that look at one sitting at a time."""
    problem = layout.problem
    if not problem.rooms:
        return

    def describe(rows: Column) -> Incidents:
        return replace(layout.incidents(rows, ~layout.main[rows]), room=layout.room[rows])

    closed = np.zeros((len(problem.rooms), len(problem.periods)), np.bool_)
    for room, period in problem.closures:
        closed[room, period] = True
    seats = np.array([room.seats for room in problem.rooms])[layout.room]
    yield counted("room_type", _unsuitable(layout), describe)
    yield counted("room_closed", closed[layout.room, layout.period], describe)
    yield counted("no_such_seat", (layout.seat < 1) | (layout.seat > seats), describe)


def _unsuitable(layout: Layout) -> Column:
    problem = layout.problem
    needs: dict[frozenset[str], int] = {}
    of_exam = [needs.setdefault(exam.room_types, len(needs)) for exam in problem.exams]
    need = np.array(of_exam, np.intp)[layout.exam]
    for row in np.flatnonzero(~layout.main).tolist():
        own = problem.adjustments[int(layout.student[row])].room_types
        need[row] = needs.setdefault(own | problem.exams[layout.exam[row]].room_types, len(needs))
    suits = np.array([[room.suits(types) for types in needs] for room in problem.rooms], np.bool_)
    return ~suits[layout.room, need]


def tallies(layout: Layout, chosen: list[Rule]) -> Iterator[Tally]:
    """The checks and rules that look at several sittings together."""
    for rule in chosen:
        if rules.rule_type(rule).kind is Kind.ROOM:
            yield listed(rule, _ROOM_RULES[rule.name](layout, rule))
    if layout.problem.rooms:
        yield _seats_taken(layout)
    if layout.main_rooms:
        yield listed("max_rooms", _too_many_rooms(layout))
        yield listed("exclusive", _not_alone(layout))
        yield listed(Rule("room", 1), _penalties(layout))


def _seats_taken(layout: Layout) -> Tally:
    """Each use of a seat is compared with the one before it."""
    problem = layout.problem
    desk = (layout.room.astype(np.int64) << 32) + layout.seat
    use = desk * len(problem.periods) + layout.period
    order = np.argsort(use)
    if (np.diff(use[order]) == 0).any():
        order = np.lexsort((problem.sitting_minutes[layout.sitting], use))
    again = np.flatnonzero(np.diff(desk[order]) == 0)
    earlier, later = order[again], order[again + 1]

    def describe(found: Column) -> Incidents:
        first, second = earlier[found], later[found]
        anyway = layout.overlap(first, second, standard=True)
        return Incidents(
            [layout.exam[first], layout.exam[second]],
            layout.student[second],
            layout.period[second],
            layout.room[second],
            ~(anyway & layout.main[first] & layout.main[second]),
        )

    return counted("seat_taken", layout.overlap(earlier, later), describe)


def _too_many_rooms(layout: Layout) -> Iterator[Violation]:
    for exam, rooms in layout.main_rooms.items():
        if len(rooms) > (layout.problem.exams[exam].max_rooms or len(rooms)):
            yield violation("max_rooms", exams=(exam,), period=layout.exam_period[exam])


def _not_alone(layout: Layout) -> Iterator[Violation]:
    for (period, room), exams in layout.sharing.items():
        if len(exams) > 1 and any(layout.problem.exams[exam].exclusive for exam in exams):
            yield violation("exclusive", exams=tuple(exams), period=period, room=room)


def _penalties(layout: Layout) -> Iterator[Violation]:
    for exam, rooms in layout.main_rooms.items():
        for room in sorted(rooms):
            if penalty := layout.problem.rooms[room].penalty:
                period = layout.exam_period[exam]
                yield Violation("room", False, 1, penalty, (exam,), period=period, room=room)


def _mixed_lengths(layout: Layout, rule: Rule) -> Iterator[Violation]:
    for (period, room), exams in layout.sharing.items():
        if extra := len({layout.problem.exams[exam].minutes for exam in exams}) - 1:
            yield violation(rule, extra, exams=tuple(exams), period=period, room=room)


def _splits(layout: Layout, rule: Rule) -> Iterator[Violation]:
    for exam, rooms in layout.main_rooms.items():
        if extra := len(rooms) - 1:
            yield violation(rule, extra, exams=(exam,), period=layout.exam_period[exam])


def _split_sites(layout: Layout, rule: Rule) -> Iterator[Violation]:
    for exam, rooms in layout.main_rooms.items():
        if extra := len({layout.problem.rooms[room].site for room in rooms}) - 1:
            yield violation(rule, extra, exams=(exam,), period=layout.exam_period[exam])


_ROOM_RULES = {"mixed_lengths": _mixed_lengths, "split": _splits, "split_sites": _split_sites}
