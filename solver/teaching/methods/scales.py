"""The sizes of a problem's costs, from which temperatures follow, so that nobody need tune."""

from dataclasses import dataclass

import numpy as np

from solver.teaching.problem import Problem


@dataclass(frozen=True)
class Scales:
    typical: float  # what moving one lecture to a bad time costs
    finest_time: float  # the least that a change of time can cost
    finest: float  # the least that any change can cost
    stability: float

    @classmethod
    def of(cls, problem: Problem) -> "Scales":
        weights = problem.weights
        curricula = np.array([len(each) for each in problem.course_curricula])
        # A lecture counts once for each of its curricula, since the widely shared settle first.
        counts = curricula[problem.lecture_course]
        per_lecture = float((counts**2).sum() / max(1, counts.sum()))
        spread = any(course.min_days > 1 for course in problem.courses)
        days = weights.min_working_days * spread
        times = weights.preferred_times * bool(problem.period_objections.any())
        rooms = weights.preferred_rooms * bool(problem.room_objections.any())
        isolation = weights.curriculum_compactness * (per_lecture > 0)
        of_rooms = [rooms, weights.room_capacity, weights.room_stability]
        finest = min(filter(None, [days, times, isolation, *of_rooms]), default=1)
        finest_time = min(filter(None, [days, times, isolation]), default=finest)
        return cls(
            typical=float(max(isolation * per_lecture, days, times, 2 * finest_time)),
            finest_time=float(finest_time),
            finest=float(finest),
            stability=float(weights.room_stability),
        )


def between(hot: float, cold: float, progress: float) -> float:
    """Geometric cooling."""
    return hot * (cold / hot) ** progress
