import csv
import json
import os
import subprocess
import sys

import pytest

from tests.needs import DATA, ROOT, needs_shared, referee
from tests.solver.exams.builders import problem_of, rooms, timetable
from tests.solver.exams.term_files import write_csv, write_sittings, write_term
from tests.solver.formats.samples import write_itc, write_toronto
from tests.timetabling.management.commands import examplan


@pytest.fixture
def term(tmp_path):
    """Two exams that clash in the sittings file beside their folder."""
    problem = problem_of([0, 1], [1, 2], rooms=rooms(9))
    (folder := tmp_path / "term").mkdir()
    sittings = write_sittings(tmp_path / "sittings.csv", problem, timetable(problem, [1, 1], 0))
    return write_term(folder, problem), sittings


@needs_shared
@pytest.mark.parametrize(
    ("instance", "solution"),
    [
        ("terms/edinburgh", "edinburgh.csv"),
        ("terms/nottingham", "nottingham.csv"),
        ("itc2007-exam/exam_comp_set9.exam", "exam_comp_set9.sln"),
        ("itc2007-course/comp01.ctt", "comp01.sol"),
    ],
)
def test_known_timetables_score_as_the_referee_says(instance, solution):
    files = DATA / instance, DATA / "solutions" / solution
    done = examplan("score", *files, "--json")
    assert (done.status, done.totals) == (0, referee(*files))


@needs_shared
def test_a_damaged_sittings_file_scores_as_the_referee_says(tmp_path):
    with (DATA / "solutions" / "edinburgh.csv").open() as file:
        rows = list(csv.reader(file))
    rows[1][2], rows[900][2], rows[2000][2] = "P03", "P07", "never"
    rows[3000][0], rows[4000][3], rows[5000][4] = "nobody", "nowhere", ""
    write_csv(path := tmp_path / "damaged.csv", [*rows[:-40], rows[7]])
    done = examplan("score", DATA / "terms" / "edinburgh", path, "--json")
    assert (done.status, done.totals) == (1, referee(DATA / "terms" / "edinburgh", path))
    assert {"stray_sitting", "exam_in_two_periods", "unseated"} <= done.json["hard"].keys()


def test_a_broken_timetable_is_explained(term):
    done = examplan("score", *term)
    assert done.status == 1
    assert "Two exams at once: A and B, period P1, 1 student" in done.out
    assert "Not feasible" in done.out


def test_sittings_are_read_however_a_spreadsheet_saved_them(term):
    folder, sittings = term
    expected = examplan("score", folder, sittings, "--json")
    text = "Summer exams\r\n" + sittings.read_text().replace(",", ";").replace("seat", "Seat")
    sittings.write_text(text, encoding="utf-16")
    assert examplan("score", folder, sittings, "--json") == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "student,exam,period,room,seat\nS000,A,P0,R0,x\n",
            'row 2, column seat: "x" is not a seat',
        ),
        ("1, 0\n2, 0\n", "needs the headings student, exam, period"),
    ],
)
def test_a_bad_sittings_file_is_bad_input(term, text, cause):
    term[1].write_text(text)
    done = examplan("score", *term, "--json")
    assert (done.status, done.out) == (2, "")
    assert cause in done.err


def test_periods_go_with_toronto_files_only(tmp_path):
    for arguments, cause in [
        ((write_toronto(tmp_path), "x"), "add --periods N"),
        ((write_itc(tmp_path), "x", "--periods=3"), "is for Toronto"),
        ((tmp_path / "absent.exam", "x"), "does not exist"),
    ]:
        done = examplan("score", *arguments)
        assert done.status == 2
        assert cause in done.err


def test_the_command_needs_no_settings_and_makes_no_data_folder(tmp_path):
    (solution := tmp_path / "small.sol").write_text("1 0\n2 1\n3 2\n4 0\n")
    command = [sys.executable, ROOT / "manage.py", "score", write_toronto(tmp_path), solution]
    environment = {**os.environ, "EXAMPLAN_HOME": str(tmp_path / "home")}
    environment.pop("DJANGO_SETTINGS_MODULE", None)
    done = subprocess.run([*command, "--periods=3", "--json"], env=environment, capture_output=True)
    found = json.loads(done.stdout)
    assert (done.returncode, found["cost"], found["cost_per_student"]) == (0, 40, 13.3333)
    assert not (tmp_path / "home").exists()
