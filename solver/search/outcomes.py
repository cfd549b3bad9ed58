"""What a search tells its caller: progress on the way, and the result at the end."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Generic, TypeVar

Solution = TypeVar("Solution")
Score = TypeVar("Score")


class Stage(StrEnum):
    COMPILE = "compile"
    CONSTRUCT = "construct"
    IMPROVE = "improve"
    SEAT = "seat"
    CHECK = "check"


@dataclass(frozen=True)
class Progress(Generic[Solution]):
    """Sent a few times a second, on the thread that called `solve`.

    `cost` and `broken` (hard violations) are those of the best timetable so far. `best` builds
    that timetable, which takes a moment, so call it only to save it.
    """

    stage: Stage
    seconds: float = 0.0
    fraction: float = 0.0
    moves: int = 0
    cost: int | None = None
    broken: int | None = None
    best: Callable[[], Solution] | None = None


@dataclass(frozen=True)
class Result(Generic[Solution, Score]):
    """`score` is a recount from scratch. `details` holds the figures that a method adds."""

    solution: Solution
    score: Score
    seconds: float
    moves: int
    seconds_to_feasible: float | None
    details: Mapping[str, int | float | str] = field(default_factory=dict)
