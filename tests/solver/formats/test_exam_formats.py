import csv

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.errors import InputError
from solver.exams.problem import Link
from solver.exams.score import score
from solver.formats import itc2007, toronto
from solver.formats.lines import read_lines, read_text
from tests.needs import DATA, needs_shared, referee
from tests.solver.formats.samples import ITC, write_itc, write_toronto


def published():
    if not DATA.is_dir():
        return []
    with (DATA / "solutions" / "expected.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["file"].endswith((".stu", ".exam"))]
    return [pytest.param(row, id=row["file"]) for row in rows]


def judged(module, problem, path):
    solution = module.read_solution(path, problem)
    return module.totals(problem, solution, score(problem, solution))


@needs_shared
@pytest.mark.parametrize("row", published())
def test_published_timetables_have_their_published_cost(row):
    if row["periods"]:
        module, problem = toronto, toronto.read_problem(DATA / row["file"], int(row["periods"]))
    else:
        module, problem = itc2007, itc2007.read_problem(DATA / row["file"])
    hard, soft = judged(module, problem, DATA / row["solution"])
    assert (hard, sum(soft.values())) == ({}, int(row["cost"]))


@needs_shared
@pytest.mark.parametrize("number", [4, 9, 10, 12])
def test_random_competition_timetables_score_as_the_referee_says(tmp_path, number):
    instance = DATA / "itc2007-exam" / f"exam_comp_set{number}.exam"
    problem = itc2007.read_problem(instance)
    sizes = len(problem.periods), len(problem.rooms)
    places = np.random.default_rng(number).integers(sizes, size=(len(problem.exams), 2))
    np.savetxt(path := tmp_path / "random.sln", places, "%d", ", ")
    expected = referee(instance, path)
    assert judged(itc2007, problem, path) == (expected["hard"], expected["soft"])


@needs_shared
@pytest.mark.parametrize("text", ["0,0\n0,0\n0,0\n0,0", "0,0\n9,0\n1,1", "2,1\n1,0\n0,1\n0,1"])
def test_a_small_competition_file_scores_as_the_referee_says(tmp_path, text):
    instance = write_itc(tmp_path)
    (path := tmp_path / "small.sln").write_text(text)
    expected = referee(instance, path)
    found = judged(itc2007, itc2007.read_problem(instance), path)
    assert found == (expected["hard"], expected["soft"])


@needs_shared
@pytest.mark.parametrize("text", ["1 0\n2 0\n3 1\n4 2", "1 0\n2 7\n3 1\n99 0"])
def test_broken_toronto_timetables_score_as_the_referee_says(tmp_path, text):
    instance = write_toronto(tmp_path)
    (path := tmp_path / "small.sol").write_text(text)
    expected = referee(instance, path, "--periods", 3)
    found = judged(toronto, toronto.read_problem(instance, 3), path)
    assert found == (expected["hard"], expected["soft"])


def test_the_competitions_own_rules_hold(tmp_path):
    problem = itc2007.read_problem(write_itc(tmp_path))
    assert problem.links == (Link(1, "before", 0),)
    assert problem.by_position
    assert problem.needs_place.all()


def test_solutions_are_written_as_they_are_read(tmp_path):
    for module, problem, text in [
        (itc2007, itc2007.read_problem(write_itc(tmp_path)), "2, 1\n-1, -1\n0, 1\n1, 0\n"),
        (toronto, toronto.read_problem(write_toronto(tmp_path), 3), "0001 2\n0003 0\n0004 1\n"),
    ]:
        (path := tmp_path / "solution").write_text(text)
        module.write_solution(path, problem, module.read_solution(path, problem))
        assert path.read_text() == text


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[Exams:4]", "[Exams:5]", r"line 1: \[Exams\] promises 5 lines, but 4 follow"),
        ("90, 2, 3", "90, 2, x", "line 3: a student must be a whole number, not 'x'"),
        ("16:04:2005", "31:04:2005", "line 9: '31:04:2005 09:00:00' is not a time"),
        ("0, AFTER, 1", "0, AFTER, 4", "line 14: the exam must be from 0 to 3, not 4"),
        ("AFTER", "LATER", "line 14: expected AFTER, EXCLUSION or EXAM_COINCIDENCE"),
        ("[Rooms:2]", "[Halls:2]", "line 10: .* is not a section"),
        ("FRONTLOAD, 1, 1, 5\n", "", "lacks FRONTLOAD"),
    ],
)
def test_a_bad_competition_file_is_refused_with_line_and_cause(tmp_path, old, new, message):
    with pytest.raises(InputError, match=f"small.exam.*{message}"):
        itc2007.read_problem(write_itc(tmp_path, ITC.replace(old, new)))


@given(st.integers(0, len(ITC)), st.integers(0, 30), st.text("019-,:[] \nx", max_size=4))
def test_a_damaged_competition_file_is_read_or_refused(tmp_path_factory, at, cut, noise):
    path = write_itc(tmp_path_factory.mktemp("itc"), ITC[:at] + noise + ITC[at + cut :])
    try:
        outcome = len(itc2007.read_problem(path).exams)
    except InputError as error:
        outcome = str(error)
    assert outcome == 4 or "small.exam" in outcome


def test_bad_toronto_input_is_refused(tmp_path):
    path = write_toronto(tmp_path)
    with pytest.raises(InputError, match="how many periods"):
        toronto.read_problem(path, None)
    with pytest.raises(InputError, match="from 1 to 500"):
        toronto.read_problem(path, 10**9)
    path.write_text("1 2\n\n3 17\n")
    with pytest.raises(InputError, match=r"small.stu, line 3: exam 17 is not listed in small.crs"):
        toronto.read_problem(path, 3)
    path.with_suffix(".crs").unlink()
    with pytest.raises(InputError, match=r"small.crs cannot be read"):
        toronto.read_problem(path, 3)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]
)
def test_lines_read_alike_however_they_were_saved(tmp_path, encoding, end):
    (path := tmp_path / "file").write_bytes(f"a\tcafé {end}{end}b,c".encode(encoding))
    lines = read_lines(path, commas=True)
    assert [(line.number, line.words) for line in lines] == [(1, ["a", "café"]), (3, ["b", "c"])]


def test_oversized_and_binary_files_are_refused(tmp_path):
    (path := tmp_path / "file").write_bytes(b"PK\3\4\0\0" * 200_000)
    with pytest.raises(InputError, match="limit of 1 MB"):
        read_text(path, 10**6)
    with pytest.raises(InputError, match="not a text file"):
        read_text(path)
