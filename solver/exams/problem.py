"""A term's exams as the solver sees them. Everything refers to everything else by position."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from fractions import Fraction
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.int32]
Relation = Literal["before", "directly_before", "same_period", "different_period"]


@dataclass(frozen=True)
class Period:
    """`start` is on the institution's wall clock. `seats` caps all sittings in the period."""

    code: str
    start: datetime
    minutes: int
    penalty: int = 0
    seats: int | None = None

    @property
    def day(self) -> int:
        return self.start.toordinal()

    @property
    def morning(self) -> bool:
        return self.start.hour < 12


@dataclass(frozen=True)
class Room:
    code: str
    seats: int
    types: frozenset[str] = frozenset()
    penalty: int = 0
    site: str = ""

    def suits(self, needed: frozenset[str]) -> bool:
        """A sitting that needs no type belongs in an ordinary room."""
        return needed <= self.types if needed else not self.types


@dataclass(frozen=True)
class Exam:
    """`students` are positions in `Problem.students`, ascending, each once."""

    code: str
    minutes: int
    students: tuple[int, ...] = ()
    room_types: frozenset[str] = frozenset()
    exclusive: bool = False
    max_rooms: int | None = None


@dataclass(frozen=True)
class Adjustments:
    """One student's. `wishes` names the rules that weigh them, such as `mornings_only`."""

    extra_time: Fraction = Fraction(0)
    rest_breaks: Fraction = Fraction(0)
    room_types: frozenset[str] = frozenset()
    unavailable: frozenset[int] = frozenset()
    wishes: frozenset[str] = frozenset()

    def length(self, minutes: int) -> int:
        return math.ceil(minutes * (1 + self.extra_time / 100) * (1 + self.rest_breaks / 60))


@dataclass(frozen=True)
class Link:
    exam: int
    relation: Relation
    other: int


@dataclass(frozen=True)
class Request:
    """About one period or one room. A number as `level` is the cost of using it."""

    exam: int
    level: Literal["only", "never"] | int
    period: int | None = None
    room: int | None = None


@dataclass(frozen=True)
class Rule:
    """A `weight` of None makes the rule hard."""

    name: str
    weight: int | None
    count: int = 0
    span: int = 0
    unit: str = ""

    @property
    def hard(self) -> bool:
        return self.weight is None


@dataclass(frozen=True, eq=False, kw_only=True)
class Problem:
    """Periods are in time order, and students in the order in which they are to be seated.

    A *sitting* is one student in one exam. Sittings are numbered exam by exam, in the order of
    each exam's students. `closures` holds (room, period) pairs.

    Two switches serve the benchmark formats: with `by_position`, sittings overlap only when they
    are in one period, whatever the clock says; with `place_empty_exams`, an exam that has no
    students still takes a period and a room.
    """

    periods: tuple[Period, ...]
    exams: tuple[Exam, ...]
    students: tuple[str, ...]
    rooms: tuple[Room, ...] = ()
    adjustments: Mapping[int, Adjustments] = field(default_factory=dict)
    links: tuple[Link, ...] = ()
    requests: tuple[Request, ...] = ()
    closures: frozenset[tuple[int, int]] = frozenset()
    rules: tuple[Rule, ...] = ()
    by_position: bool = False
    place_empty_exams: bool = False

    @cached_property
    def rules_in_force(self) -> tuple[Rule, ...]:
        """The rules, with `clash` hard unless one of them speaks of it."""
        if any(rule.name == "clash" for rule in self.rules):
            return self.rules
        return (*self.rules, Rule("clash", None))

    @cached_property
    def sizes(self) -> Indices:
        return np.array([len(exam.students) for exam in self.exams], np.int32)

    @cached_property
    def needs_place(self) -> NDArray[np.bool_]:
        return (self.sizes > 0) | self.place_empty_exams

    @cached_property
    def first_sitting(self) -> Indices:
        """Shape (exams + 1): where each exam's sittings begin."""
        return np.concatenate(([0], np.cumsum(self.sizes))).astype(np.int32)

    @cached_property
    def sitting_exam(self) -> Indices:
        return np.repeat(np.arange(len(self.exams), dtype=np.int32), self.sizes)

    @cached_property
    def sitting_student(self) -> Indices:
        return np.array([student for exam in self.exams for student in exam.students], np.int32)

    @cached_property
    def sitting_minutes(self) -> Indices:
        """Each sitting's length, with extra time and rest breaks."""
        minutes = np.array([exam.minutes for exam in self.exams], np.int32)[self.sitting_exam]
        for sitting in np.flatnonzero(np.isin(self.sitting_student, list(self.adjustments))):
            adjustments = self.adjustments[int(self.sitting_student[sitting])]
            minutes[sitting] = adjustments.length(int(minutes[sitting]))
        return minutes

    @cached_property
    def sitting_is_main(self) -> NDArray[np.bool_]:
        """False where an adjustment puts the student in a room of their own type."""
        apart = [student for student, needs in self.adjustments.items() if needs.room_types]
        return ~np.isin(self.sitting_student, apart)

    def sittings_of(self, exam: int) -> slice:
        return slice(int(self.first_sitting[exam]), int(self.first_sitting[exam + 1]))
