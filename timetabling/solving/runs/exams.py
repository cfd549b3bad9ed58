"""A run of the exam solver."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from solver.exams.score import score
from solver.exams.solution import NO_SEAT, NOWHERE, Solution, Start
from solver.search.findings import Finding
from solver.search.options import Options
from solver.search.outcomes import Progress, Result
from timetabling.models import Run, Term, Timetable
from timetabling.solving import checklist
from timetabling.solving.plans import Plan, create_draft, load_plan
from timetabling.solving.runs import variations
from timetabling.solving.runs.jobs import Job, MethodChoice, Rank


class ExamJob(Job[Solution]):
    def __init__(self, run: Run) -> None:
        super().__init__(run)
        self.problem = variations.varied(self.data.problem, run.variation)
        self.start = self._start_from(load_plan(run.start, self.data)) if run.start else None

    @staticmethod
    def methods() -> list[MethodChoice]:
        from solver.exams.methods import METHODS

        return [MethodChoice(name, each.title, each.parameters) for name, each in METHODS.items()]

    @staticmethod
    def contents(term: Term) -> dict[str, int]:
        tables = ("periods", "rooms", "exams", "students", "enrolments", "rules")
        return {table: getattr(term, table).count() for table in tables}

    @staticmethod
    def missing(term: Term) -> list[Finding]:
        return checklist.missing(term)

    @staticmethod
    def findings(term: Term) -> list[Finding]:
        return checklist.findings(term)

    @staticmethod
    def warm_up() -> None:
        from solver.exams.solve import warm_up

        warm_up()

    @staticmethod
    def check_variation(variation: Mapping[str, Any]) -> None:
        variations.check(variation)

    def solve(
        self,
        options: Options,
        saved: Solution | None,
        on_progress: Callable[[Progress[Solution]], None],
        should_stop: Callable[[], bool],
    ) -> Result[Solution, Any]:
        from solver.exams.solve import solve

        start = self.start
        # Moves are priced from the start, so a repair begins there again; `saved` still competes.
        if saved and not self.run.move_price:
            start = Start(saved, self._pinned)
        return solve(
            self.problem, options, start=start, on_progress=on_progress, should_stop=should_stop
        )

    def judge(self, solution: Solution) -> Rank:
        counted = score(self.problem, solution)
        return Rank(counted.broken, counted.cost)

    def surcharge(self, solution: Solution) -> int:
        if not self.start:
            return 0
        was = self.start.solution.period
        moved = (was != NOWHERE) & (was != solution.period)
        return self.start.move_price * int(self.problem.sizes[moved].sum())

    def save(self, solution: Solution) -> Timetable:
        plan = Plan(self.data, solution, self._pinned)
        return create_draft(self.run.term, self.run.name, plan, self.run.created_by)

    def from_arrays(self, arrays: Mapping[str, np.ndarray]) -> Solution:
        return Solution(arrays["period"], arrays["room"], arrays["seat"])

    @property
    def _pinned(self) -> frozenset[int]:
        return self.start.pinned if self.start else frozenset()

    def _start_from(self, plan: Plan) -> Start:
        """What lies in a period that the variation has cut off is unplaced, and loses its pin."""
        solution = plan.solution.copy()
        outside = solution.period >= len(self.problem.periods)
        sittings = outside[self.problem.sitting_exam]
        solution.period[outside] = solution.room[sittings] = NOWHERE
        solution.seat[sittings] = NO_SEAT
        pinned = frozenset(exam for exam in plan.pinned if not outside[exam])
        return Start(solution, pinned, self.run.move_price)
