"""A teaching week as the solver sees it. Everything refers to everything else by position."""

from dataclasses import asdict, dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError
from solver.teaching import limits

Indices = NDArray[np.int32]
Flags = NDArray[np.bool_]


@dataclass(frozen=True)
class Room:
    code: str
    seats: int


@dataclass(frozen=True)
class Teacher:
    """An empty set of preferences means that any period, or any room, will do."""

    code: str
    unavailable: frozenset[int] = frozenset()
    preferred_periods: frozenset[int] = frozenset()
    preferred_rooms: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Course:
    """Each of the `teachers` attends every lecture. `unavailable` holds periods."""

    code: str
    lectures: int
    students: int = 0
    min_days: int = 0
    teachers: tuple[int, ...] = ()
    unavailable: frozenset[int] = frozenset()
    unsuitable_rooms: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Curriculum:
    """Courses that the same students take."""

    code: str
    courses: tuple[int, ...]


@dataclass(frozen=True)
class Weights:
    """The price of one breach of each soft rule. The first four are those of ITC2007."""

    room_capacity: int = 1
    min_working_days: int = 5
    curriculum_compactness: int = 2
    room_stability: int = 1
    preferred_times: int = 1
    preferred_rooms: int = 1

    def __post_init__(self) -> None:
        for rule, weight in asdict(self).items():
            limits.check(f"The weight of {rule}", weight, limits.MOST_WEIGHT)


@dataclass(frozen=True, eq=False, kw_only=True)
class Problem:
    """A week of `days` days with `slots` periods each; period = day * slots + slot.

    Lectures are numbered course by course.
    """

    days: int
    slots: int
    courses: tuple[Course, ...]
    rooms: tuple[Room, ...]
    teachers: tuple[Teacher, ...] = ()
    curricula: tuple[Curriculum, ...] = ()
    weights: Weights = field(default_factory=Weights)
    name: str = ""

    def __post_init__(self) -> None:
        limits.check("The number of days", self.days, limits.MOST_DAYS, least=1)
        limits.check("The number of periods a day", self.slots, limits.MOST_SLOTS, least=1)
        limits.check("The number of periods", self.periods, limits.MOST_PERIODS)
        limits.check("The number of courses", len(self.courses), limits.MOST_COURSES)
        limits.check("The number of rooms", len(self.rooms), limits.MOST_ROOMS)
        limits.check("The number of teachers", len(self.teachers), limits.MOST_TEACHERS)
        limits.check("The number of curricula", len(self.curricula), limits.MOST_CURRICULA)
        lectures = sum(course.lectures for course in self.courses)
        limits.check("The number of lectures", lectures, limits.MOST_LECTURES)
        for room in self.rooms:
            limits.check(f"The seats of room {room.code}", room.seats, limits.MOST_PEOPLE)
        for course in self.courses:
            owner = f"course {course.code}"
            limits.check(f"The lectures of {owner}", course.lectures, limits.MOST_PERIODS)
            limits.check(f"The students of {owner}", course.students, limits.MOST_PEOPLE)
            limits.check(f"The minimum days of {owner}", course.min_days, limits.MOST_PERIODS)
            _check_positions(owner, "teacher", course.teachers, len(self.teachers))
            _check_positions(owner, "period", course.unavailable, self.periods)
            _check_positions(owner, "room", course.unsuitable_rooms, len(self.rooms))
        for teacher in self.teachers:
            owner = f"teacher {teacher.code}"
            named = teacher.unavailable | teacher.preferred_periods
            _check_positions(owner, "period", named, self.periods)
            _check_positions(owner, "room", teacher.preferred_rooms, len(self.rooms))
        for each in self.curricula:
            _check_positions(f"curriculum {each.code}", "course", each.courses, len(self.courses))

    @property
    def periods(self) -> int:
        return self.days * self.slots

    @cached_property
    def lecture_counts(self) -> Indices:
        return np.array([course.lectures for course in self.courses], np.int32)

    @cached_property
    def first_lecture(self) -> Indices:
        """Shape (courses + 1): where each course's lectures begin."""
        return np.concatenate(([0], np.cumsum(self.lecture_counts))).astype(np.int32)

    @cached_property
    def lecture_course(self) -> Indices:
        return np.repeat(np.arange(len(self.courses), dtype=np.int32), self.lecture_counts)

    def lectures_of(self, course: int) -> range:
        return range(self.first_lecture[course], self.first_lecture[course + 1])

    @cached_property
    def teacher_courses(self) -> tuple[list[int], ...]:
        taught: tuple[list[int], ...] = tuple([] for _ in self.teachers)
        for position, course in enumerate(self.courses):
            for teacher in set(course.teachers):
                taught[teacher].append(position)
        return taught

    @cached_property
    def curriculum_courses(self) -> tuple[list[int], ...]:
        """Each course once, even where a curriculum lists it twice."""
        return tuple(sorted(set(curriculum.courses)) for curriculum in self.curricula)

    @cached_property
    def course_curricula(self) -> tuple[set[int], ...]:
        taken_in: tuple[set[int], ...] = tuple(set() for _ in self.courses)
        for position, curriculum in enumerate(self.curricula):
            for course in curriculum.courses:
                taken_in[course].add(position)
        return taken_in

    @cached_property
    def conflicts(self) -> Flags:
        """Shape (courses, courses): two different courses share a teacher or a curriculum."""
        shared = np.zeros((len(self.courses), len(self.courses)), np.bool_)
        for group in {tuple(each) for each in self.teacher_courses + self.curriculum_courses}:
            if len(group) > 1:
                shared[np.ix_(group, group)] = True
        np.fill_diagonal(shared, False)
        return shared

    @cached_property
    def available(self) -> Flags:
        """Shape (courses, periods): neither the course nor any of its teachers is away."""
        available = np.ones((len(self.courses), self.periods), np.bool_)
        for row, course in zip(available, self.courses, strict=True):
            away = (self.teachers[teacher].unavailable for teacher in course.teachers)
            row[list(course.unavailable.union(*away))] = False
        return available

    @cached_property
    def suitable(self) -> Flags:
        """Shape (courses, rooms)."""
        suitable = np.ones((len(self.courses), len(self.rooms)), np.bool_)
        for row, course in zip(suitable, self.courses, strict=True):
            row[list(course.unsuitable_rooms)] = False
        return suitable

    @cached_property
    def standing(self) -> Indices:
        """Shape (courses, rooms): students who would have no seat."""
        students = np.array([course.students for course in self.courses], np.int32)
        seats = np.array([room.seats for room in self.rooms], np.int32)
        return np.maximum(students[:, None] - seats, 0)

    @cached_property
    def period_objections(self) -> Indices:
        """Shape (courses, periods): how many of the course's teachers prefer another period."""
        return self._objections([each.preferred_periods for each in self.teachers], self.periods)

    @cached_property
    def room_objections(self) -> Indices:
        """Shape (courses, rooms): how many of the course's teachers prefer another room."""
        return self._objections([each.preferred_rooms for each in self.teachers], len(self.rooms))

    @cached_property
    def period_cost(self) -> Indices:
        """Shape (courses, periods): what one lecture costs there, wherever the others are."""
        return self.period_objections * np.int32(self.weights.preferred_times)

    @cached_property
    def room_cost(self) -> NDArray[np.int64]:
        """Shape (courses, rooms): what one lecture costs there, wherever the others are."""
        crowding = self.standing * np.int64(self.weights.room_capacity)
        return crowding + self.room_objections * np.int64(self.weights.preferred_rooms)

    def _objections(self, preferences: list[frozenset[int]], choices: int) -> Indices:
        objections = np.zeros((len(self.courses), choices), np.int32)
        for preferred, courses in zip(preferences, self.teacher_courses, strict=True):
            if preferred:
                objections[courses] += ~np.isin(np.arange(choices), list(preferred))
        return objections


def _check_positions(
    owner: str, what: str, positions: frozenset[int] | tuple[int, ...], count: int
) -> None:
    for position in positions:
        if not 0 <= position < count:
            raise InputError(f"There is no {what} {position}, but {owner} refers to it.")
