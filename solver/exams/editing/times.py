"""What an exam would add to the score in each period, rooms aside."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from solver.exams import rules
from solver.exams.editing.board import Board
from solver.exams.problem import Indices, Rule
from solver.exams.rules import Kind
from solver.exams.score.results import Column

Counts = NDArray[np.int64]


@dataclass
class Effects:
    """Arrays by period. `counts` holds each rule's count, and `hard` those that must be zero."""

    cost: Counts
    counts: dict[str, Counts] = field(default_factory=dict)
    hard: dict[str, Counts] = field(default_factory=dict)

    def add(self, rule: Rule | str, counts: Column) -> None:
        """A name in place of a rule stands for a check that is always hard."""
        name, weight = (rule, None) if isinstance(rule, str) else (rule.name, rule.weight)
        counts = counts.astype(np.int64)
        self.counts[name] = self.counts.get(name, 0) + counts
        if weight is None:
            self.hard[name] = self.hard.get(name, 0) + counts
        else:
            self.cost += weight * counts

    def broken(self, period: int) -> Counter[str]:
        return +Counter({name: int(counts[period]) for name, counts in self.hard.items()})

    @property
    def all_broken(self) -> Counts:
        return sum(self.hard.values(), np.zeros_like(self.cost))


class Diaries:
    """Some sittings of a lifted exam, and a *row* for each other sitting of their students."""

    def __init__(self, board: Board, sittings: Indices) -> None:
        problem = board.problem
        self.board, self.students = board, problem.sitting_student[sittings]
        self.lengths = problem.sitting_minutes[sittings]
        owner, others = board.facts.sittings_of_students(self.students)
        seated = board.is_seated(others)
        self.owner, others = owner[seated], others[seated]
        self.exam, self.minutes = problem.sitting_exam[others], problem.sitting_minutes[others]
        self.period = board.period[self.exam]

    def overlaps(self) -> NDArray[np.bool_]:
        """Shape (periods, rows)."""
        starts = self.board.facts.starts
        gap = starts[self.period] - starts[:, None]
        if self.board.problem.by_position:
            return self.period == np.arange(len(starts))[:, None]
        return (gap < self.lengths[self.owner]) & (-gap < self.minutes)

    def weighed_rows(self, rule: Rule) -> NDArray[np.bool_]:
        return self.board.facts.weighed[rule][self.students][self.owner]

    def pairs(self, rule: Rule) -> Counts:
        matrix = self.board.facts.pairs[rule]
        return matrix @ np.bincount(self.period[self.weighed_rows(rule)], minlength=len(matrix))

    def overloads(self, rule: Rule) -> Counts:
        """Students with equally many other sittings are counted together, each diary once."""
        position = rules.period_positions(self.board.problem, rule.unit)
        steps, reach = max(rule.count - 1, 0), rules.overload_reach(rule)

        def runs(diaries: Counts) -> Counts:
            starts = max(diaries.shape[-1] - steps, 0)
            return (diaries[..., steps:] - diaries[..., :starts] < reach).sum(axis=-1)

        others = np.bincount(self.owner, minlength=len(self.students))
        added = np.zeros(len(position), np.int64)
        for size in np.unique(others[others >= steps]).tolist():
            shape = (np.count_nonzero(others == size), size)
            diaries = np.sort(position[self.period[others[self.owner] == size]].reshape(shape))
            joined = np.empty((len(position), len(diaries), size + 1), np.int64)
            joined[..., :size], joined[..., size] = diaries, position[:, None]
            joined.sort()
            added += runs(joined).sum(axis=1) - runs(diaries).sum()
        return added


def time_effects(board: Board, exam: int, sittings: Indices | None = None) -> Effects:
    """For a lifted exam, with all its sittings seated or only those given."""
    problem = board.problem
    effects = Effects(np.zeros(len(problem.periods), np.int64))
    diaries = Diaries(board, board.own(exam) if sittings is None else sittings)
    if len(diaries.students):
        for rule in problem.rules_in_force:
            if (counts := _counts(diaries, exam, rule)) is not None:
                effects.add(rule, counts)
        _add_checks(effects, diaries, exam)
        _add_links(effects, board, exam)
        _add_requests(effects, board, exam)
    return effects


def _counts(diaries: Diaries, exam: int, rule: Rule) -> Counts | None:
    problem = diaries.board.problem
    match rules.rule_type(rule).kind:
        case Kind.CLASH:
            return diaries.overlaps().sum(axis=1)
        case Kind.PAIR:
            return diaries.pairs(rule)
        case Kind.OVERLOAD:
            return diaries.overloads(rule)
        case Kind.HALF_DAY:
            weighed = diaries.board.facts.weighed[rule][diaries.students].sum()
            return rules.wrong_half(problem, rule) * weighed
        case Kind.LARGE_LATE:
            late = np.arange(len(problem.periods)) >= len(problem.periods) - rule.span
            return late * int(exam in rules.largest_exams(problem, rule))
    return None


def _add_checks(effects: Effects, diaries: Diaries, exam: int) -> None:
    problem = diaries.board.problem
    periods, away = problem.periods, np.zeros(len(problem.periods), np.int64)
    for student in problem.adjustments.keys() & diaries.students.tolist():
        away[list(problem.adjustments[student].unavailable)] += 1
    caps = np.array([np.inf if period.seats is None else period.seats for period in periods])
    minutes = np.array([period.minutes for period in periods])
    effects.add("unavailable", away)
    effects.add("period_seats", diaries.board.sittings + len(diaries.students) > caps)
    effects.add("period_too_short", minutes < problem.exams[exam].minutes)
    effects.cost += np.array([period.penalty for period in periods], np.int64)


def _add_links(effects: Effects, board: Board, exam: int) -> None:
    for link in board.facts.links.get(exam, ()):
        other, sign = (link.other, 1) if link.exam == exam else (link.exam, -1)
        if board.is_held(other):
            gaps = sign * (board.period[other] - np.arange(len(effects.cost)))
            holds = np.array([rules.link_holds(link.relation, gap) for gap in gaps.tolist()])
            effects.add(link.relation, ~holds)


def _add_requests(effects: Effects, board: Board, exam: int) -> None:
    asked: dict[str | int, Counts] = defaultdict(lambda: np.zeros_like(effects.cost))
    for request in board.facts.requests.get(exam, ()):
        if request.period is not None:
            asked[request.level][request.period] += 1
    for level, counts in asked.items():
        if isinstance(level, int):
            effects.cost += level * counts
        else:
            effects.add("request", counts if level == "never" else counts == 0)
