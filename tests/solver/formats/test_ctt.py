import csv

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.errors import InputError
from solver.formats import ctt
from solver.teaching.score import score
from tests.needs import DATA, needs_shared, referee
from tests.solver.teaching.weeks import arbitrary_timetable, arbitrary_week, seeds

SMALL = """Name: Spring term
Courses: 2
Rooms: 2
Days: 2
Periods_per_day: 3
Curricula: 1
Constraints: 1

COURSES:
maths ada 2 2 30
art ada 1 1 12

ROOMS:
hall 40
lab 10

CURRICULA:
year1 2 maths art

UNAVAILABILITY_CONSTRAINTS:
art 1 2

END.
"""


def read(folder, text, encoding="utf-8"):
    (folder / "week.ctt").write_text(text, encoding)
    return ctt.read_problem(folder / "week.ctt")


def as_text(problem):
    courses = problem.courses
    away = [(c.code, *divmod(p, problem.slots)) for c in courses for p in c.unavailable]
    rows = [
        ("Courses:", len(courses)),
        ("Rooms:", len(problem.rooms)),
        ("Days:", problem.days),
        ("Periods_per_day:", problem.slots),
        ("Curricula:", len(problem.curricula)),
        ("Constraints:", len(away)),
        ("COURSES:",),
        *((c.code, c.teachers[0], c.lectures, c.min_days, c.students) for c in courses),
        ("ROOMS:",),
        *((room.code, room.seats) for room in problem.rooms),
        ("CURRICULA:",),
        *(
            (q.code, len(q.courses), *(courses[c].code for c in q.courses))
            for q in problem.curricula
        ),
        ("UNAVAILABILITY_CONSTRAINTS:",),
        *away,
    ]
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_problem_is_read(tmp_path, encoding):
    problem = read(tmp_path, SMALL.replace("\n", " \r\n"), encoding)
    maths, art = problem.courses
    assert (problem.name, problem.days, problem.slots) == ("Spring term", 2, 3)
    assert (maths.lectures, maths.min_days, maths.students) == (2, 2, 30)
    assert maths.teachers == art.teachers
    assert art.unavailable == {5}
    assert problem.curricula[0].courses == (0, 1)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Days: 2\n", "", "week.ctt has no 'Days:' line"),
        ("Days: 2", "Days: 900", "line 4: Days must be from 1 to 31"),
        ("Days: 2", "Days 2", "line 4: expected a header line"),
        ("Courses: 2", "Courses: 999999", "line 2: Courses must be from 0 to 5,000"),
        ("art 1 2\n", "", "line 7: Constraints is 1, but the UNAVAILABILITY_CONSTRAINTS section"),
        ("2 2 30", "2 2 lots", "line 10: the number of students must be a whole number"),
        ("ada 2 2 30", "ada 2", "line 10: expected COURSE TEACHER LECTURES"),
        ("lab 10", "hall 10", "line 15: room 'hall' is already listed on line 14"),
        ("maths art", "maths music", "line 18: course 'music' is not listed"),
        ("year1 2", "year1 3", "line 18: the curriculum should have 3 courses, but lists 2"),
        ("art 1 2", "art 1 3", "line 21: the slot must be from 0 to 2"),
        ("END.", "END.\nmore", "line 24: nothing may follow"),
        (SMALL, "", "week.ctt is empty"),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_is_named_with_its_line(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, SMALL.replace(old, new))


@settings(max_examples=150)
@given(st.integers(0, len(SMALL)), st.integers(0, 30), st.text("0-9: \nAé.", max_size=4))
def test_a_damaged_file_is_read_or_refused_by_name(tmp_path_factory, at, cut, text):
    try:
        outcome = len(
            read(tmp_path_factory.getbasetemp(), SMALL[:at] + text + SMALL[at + cut :]).courses
        )
    except InputError as error:
        outcome = str(error)[:8]
    assert outcome in (2, "week.ctt")


def test_a_solution_survives_writing_and_bad_lines_are_violations(tmp_path):
    problem, path = read(tmp_path, SMALL), tmp_path / "week.sol"
    good = "maths hall 0 0\nmaths hall 1 0\nart lab 0 1\n"
    path.write_text(good + "art attic 0 2\n")
    solution = ctt.read_solution(path, problem)
    verdict = score(problem, solution)
    assert verdict.hard == {"unusable_line": 1}
    assert verdict.violations[0].message == "week.sol, line 4: there is no room 'attic'."
    ctt.write_solution(path, problem, solution)
    assert path.read_text() == good


@needs_shared
@settings(max_examples=20)
@given(seeds)
def test_broken_timetables_score_as_the_referee_has_them(tmp_path_factory, seed):
    folder = tmp_path_factory.mktemp("broken")
    problem, path = read(folder, as_text(arbitrary_week(seed, plain=True))), folder / "week.sol"
    solution = arbitrary_timetable(problem, seed)
    ctt.write_solution(path, problem, solution)
    in_memory, from_file = (
        score(problem, solution),
        score(problem, ctt.read_solution(path, problem)),
    )
    assert (in_memory.hard, in_memory.soft) == (from_file.hard, from_file.soft)
    strays = np.random.default_rng(seed).integers(0, 3, (8, 4))
    path.write_text(path.read_text() + "".join(f"C{c} R{r} {d} {s}\n" for c, r, d, s in strays))
    ours, theirs = (
        score(problem, ctt.read_solution(path, problem)),
        referee(folder / "week.ctt", path),
    )
    assert ours.hard == theirs["hard"]
    assert ours.soft == {"curriculum_compactness": 0, **theirs["soft"]}


@needs_shared
def test_published_timetables_have_their_published_costs():
    with (DATA / "solutions" / "expected.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["file"].endswith(".ctt")]
    assert len(rows) == 21
    for row in rows:
        problem = ctt.read_problem(DATA / row["file"])
        verdict = score(problem, ctt.read_solution(DATA / row["solution"], problem))
        assert (verdict.feasible, verdict.cost) == (True, int(row["cost"]))
