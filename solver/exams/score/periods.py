"""When each exam is held: lengths, caps, penalties, links, requests and large exams."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from solver.exams import rules
from solver.exams.problem import Rule
from solver.exams.rules import Kind
from solver.exams.score.layout import Layout
from solver.exams.score.results import Tally, Violation, counted, listed, violation


def tallies(layout: Layout, chosen: list[Rule]) -> Iterator[Tally]:
    unplaced = (exam for exam in layout.empty_exams if exam not in layout.exam_period)
    yield listed("unseated", (violation("unseated", exams=(exam,)) for exam in unplaced))
    elsewhere = layout.period != layout.solution.period[layout.exam]
    yield counted("exam_in_two_periods", elsewhere, lambda rows: layout.incidents(rows, False))
    yield listed("period_too_short", _too_long(layout))
    yield listed("period_seats", _over_the_cap(layout))
    for relation in rules.RELATIONS:
        yield listed(relation, _broken_links(layout, relation))
    for rule in chosen:
        if rules.rule_type(rule).kind is Kind.LARGE_LATE:
            yield listed(rule, _large_and_late(layout, rule))
    if layout.exam_period:
        yield listed(Rule("period", 1), _penalties(layout))
    yield from _requests(layout)


def _too_long(layout: Layout) -> Iterator[Violation]:
    for exam, period in layout.exam_period.items():
        if layout.problem.exams[exam].minutes > layout.problem.periods[period].minutes:
            yield violation("period_too_short", exams=(exam,), period=period)


def _over_the_cap(layout: Layout) -> Iterator[Violation]:
    for period, sittings in enumerate(np.bincount(layout.period).tolist()):
        cap = layout.problem.periods[period].seats
        if cap is not None and sittings > cap:
            exams = tuple(np.unique(layout.exam[layout.period == period]).tolist())
            yield violation("period_seats", exams=exams, period=period)


def _broken_links(layout: Layout, relation: str) -> Iterator[Violation]:
    held = layout.exam_period
    for link in layout.problem.links:
        applies = link.relation == relation and link.exam in held and link.other in held
        if applies and not rules.link_holds(relation, held[link.other] - held[link.exam]):
            yield violation(relation, exams=(link.exam, link.other), period=held[link.exam])


def _large_and_late(layout: Layout, rule: Rule) -> Iterator[Violation]:
    first_late = len(layout.problem.periods) - rule.span
    for exam in rules.largest_exams(layout.problem, rule).tolist():
        period = layout.exam_period.get(exam)
        if period is not None and period >= first_late:
            yield violation(rule, exams=(exam,), period=period)


def _penalties(layout: Layout) -> Iterator[Violation]:
    for exam, period in layout.exam_period.items():
        if penalty := layout.problem.periods[period].penalty:
            yield Violation("period", False, 1, penalty, (exam,), period=period)


def _requests(layout: Layout) -> Iterator[Tally]:
    """An exam's `only` rows are judged together: once for its period and once for its rooms."""

    def used(exam: int, about_room: bool) -> set[int]:
        if about_room:
            return layout.main_rooms.get(exam, set())
        return {layout.exam_period[exam]} if exam in layout.exam_period else set()

    def unmet(exam: int, room: int | None, cost: int | None = None) -> Violation:
        period = layout.exam_period.get(exam)
        return Violation("request", cost is None, 1, cost or 0, (exam,), (), period, room)

    broken, priced = [], []
    allowed: dict[tuple[int, bool], set[int | None]] = defaultdict(set)
    for request in layout.problem.requests:
        about_room = request.period is None
        place = request.room if about_room else request.period
        if request.level == "only":
            allowed[request.exam, about_room].add(place)
        elif place in used(request.exam, about_room):
            if request.level == "never":
                broken.append(unmet(request.exam, request.room))
            elif request.level:
                priced.append(unmet(request.exam, request.room, request.level))
    for (exam, about_room), places in allowed.items():
        if outside := used(exam, about_room) - places:
            broken.append(unmet(exam, min(outside) if about_room else None))
    yield listed("request", broken)
    if any(isinstance(request.level, int) for request in layout.problem.requests):
        yield listed(Rule("request", 1), priced)
