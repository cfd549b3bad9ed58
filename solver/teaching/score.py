"""The one scorer: a recount from scratch that explains every point."""

from collections import Counter
from dataclasses import dataclass

from solver.teaching.hard_rules import hard_violations
from solver.teaching.problem import Problem
from solver.teaching.soft_rules import rules_in_force, soft_violations
from solver.teaching.solution import Solution
from solver.teaching.violations import Violation
from solver.teaching.week import Week


@dataclass(frozen=True)
class Score:
    """`hard` counts the breaches of each broken rule; `soft` has the cost of each rule in force."""

    hard: dict[str, int]
    soft: dict[str, int]
    violations: tuple[Violation, ...]

    @property
    def feasible(self) -> bool:
        return not self.hard

    @property
    def broken(self) -> int:
        return sum(self.hard.values())

    @property
    def cost(self) -> int:
        return sum(self.soft.values())


def score(problem: Problem, solution: Solution) -> Score:
    """Score any timetable, however broken, as the ITC2007 validator does."""
    week = Week(problem, solution)
    violations = (*hard_violations(week), *soft_violations(week))
    hard: Counter[str] = Counter()
    soft = dict.fromkeys(rules_in_force(problem), 0)
    for violation in violations:
        if violation.hard:
            hard[violation.rule] += violation.count
        else:
            soft[violation.rule] += violation.cost
    return Score(dict(hard), soft, violations)
