import pytest
from hypothesis import given

from solver.teaching.diagnosis import diagnose
from solver.teaching.problem import Course, Curriculum, Problem, Room, Teacher
from solver.teaching.score import score
from solver.teaching.solution import Start
from tests.solver.teaching.weeks import planted_week, seeds, timetable

LATE = frozenset({2, 3})


def week(*courses, rooms=3, groups=()):
    return Problem(
        days=2,
        slots=2,
        courses=courses,
        rooms=tuple(Room(f"R{n}", 10) for n in range(rooms)),
        teachers=(Teacher("Ada"),),
        curricula=tuple(Curriculum(f"Q{n}", group) for n, group in enumerate(groups)),
    )


CASES = {
    "no_rooms": (week(Course("A", 1), rooms=0), "A", "no rooms"),
    "too_few_periods": (week(Course("A", 3, unavailable=LATE)), "A", "available in 2 periods"),
    "no_suitable_room": (
        week(Course("A", 1, unsuitable_rooms=frozenset({0})), rooms=1),
        "A",
        "No room suits A",
    ),
    "teacher_overloaded": (
        week(Course("A", 3, teachers=(0,)), Course("B", 2, teachers=(0,))),
        "AB",
        "Teacher Ada: A, B need 5 separate periods, but can use only 4",
    ),
    "curriculum_overloaded": (
        week(
            Course("A", 2, unavailable=LATE),
            Course("B", 1, unavailable=LATE),
            Course("C", 1),
            groups=[(0, 1, 2)],
        ),
        "AB",
        "need 3 separate periods, but can use only 2",
    ),
    "too_many_conflicts": (
        week(Course("A", 2), Course("B", 2), Course("C", 1), groups=[(0, 1), (1, 2), (0, 2)]),
        "ABC",
        "need 5 separate periods",
    ),
    "too_few_rooms": (
        week(*(Course(code, 3, unsuitable_rooms=frozenset({0, 1})) for code in "AB")),
        "AB",
        "6 lectures, but the rooms and periods open to them hold 4",
    ),
    "no_large_room": (week(Course("A", 1, students=12)), "A", "seats 10"),
    "too_few_days": (week(Course("A", 2, min_days=2, unavailable=LATE)), "A", "allow 1"),
}


@pytest.mark.parametrize("kind", CASES)
def test_the_cause_is_named(kind):
    problem, subjects, words = CASES[kind]
    [finding] = diagnose(problem)
    assert (finding.kind, finding.subjects) == (kind, tuple(subjects))
    assert words in finding.message
    assert finding.impossible == (kind not in ("no_large_room", "too_few_days"))


def test_pins_that_collide_are_named():
    start = Start(timetable((0, 0), (0, 0)), frozenset({0, 1}))
    [finding] = diagnose(week(Course("A", 1), Course("B", 1)), start)
    assert "A and B are in room R0 at the same time" in finding.message


@given(seeds)
def test_a_week_that_has_a_timetable_is_never_called_impossible(seed):
    problem, solution = planted_week(seed, closed=0.7, unsuitable=0.7)
    assert score(problem, solution).feasible
    assert not [each for each in diagnose(problem) if each.impossible]
