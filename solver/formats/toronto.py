"""The Toronto format (Carter, Laporte and Lee 1996): NAME.stu, with NAME.crs beside it."""

from datetime import datetime, timedelta
from pathlib import Path

from solver.errors import InputError
from solver.exams.problem import Exam, Period, Problem, Rule
from solver.exams.score import Score
from solver.exams.solution import NOWHERE, Solution
from solver.formats import limits
from solver.formats.lines import LARGEST_NUMBER, read_lines, write_lines

# The format has no calendar, so each period gets a day of its own.
FIRST_PERIOD = datetime(2000, 1, 3, 9)
MINUTES = 120


def read_problem(path: Path | str, periods: int | None) -> Problem:
    """The files do not say how many periods there are, so the caller must."""
    path = Path(path)
    if periods is None:
        raise InputError(f"{path.name} does not say how many periods there are: give their number.")
    if not 1 <= periods <= limits.MOST_PERIODS:
        raise InputError(f"periods must be from 1 to {limits.MOST_PERIODS}, not {periods}.")
    students = read_lines(path, commas=True)
    exam_file = path.with_suffix(".CRS" if path.suffix.isupper() else ".crs")
    codes = _read_exams(exam_file)
    sitters: dict[int, list[int]] = {exam: [] for exam in codes}
    for student, line in enumerate(students):
        if len(line.words) > limits.MOST_EXAMS_EACH:
            raise line.error(f"a student may sit at most {limits.MOST_EXAMS_EACH} exams.")
        for exam in {line.whole(at, "an exam") for at in range(len(line.words))}:
            if exam not in sitters:
                raise line.error(f"exam {exam} is not listed in {exam_file.name}.")
            sitters[exam].append(student)
    if not students:
        raise InputError(f"{path.name} lists no students.")
    return Problem(
        periods=tuple(
            Period(str(period), FIRST_PERIOD + timedelta(days=period), MINUTES)
            for period in range(periods)
        ),
        exams=tuple(Exam(code, MINUTES, tuple(sitters[exam])) for exam, code in codes.items()),
        students=tuple(str(student + 1) for student in range(len(students))),
        rules=(Rule("proximity", 1),),
        by_position=True,
        place_empty_exams=True,
    )


def _read_exams(path: Path) -> dict[int, str]:
    """Each exam's number, and that number as the file writes it."""
    lines = read_lines(path, commas=True)
    limits.refuse_over(path.name, "exams", len(lines), limits.MOST_EXAMS)
    codes: dict[int, str] = {}
    for line in lines:
        if (exam := line.whole(0, "the exam")) in codes:
            raise line.error(f"exam {exam} is listed twice.")
        codes[exam] = line.words[0]
    return codes


def read_solution(path: Path | str, problem: Problem) -> Solution:
    """`EXAM PERIOD` lines, periods from 0. An exam with no line or no such period is unplaced."""
    solution = Solution.blank(problem)
    position = {int(exam.code): at for at, exam in enumerate(problem.exams)}
    for line in read_lines(path, commas=True):
        line.expect(2, "EXAM PERIOD")
        exam, period = line.whole(0, "the exam"), line.whole(1, "the period", -LARGEST_NUMBER)
        if exam in position:
            known = 0 <= period < len(problem.periods)
            solution.period[position[exam]] = period if known else NOWHERE
    return solution


def write_solution(path: Path | str, problem: Problem, solution: Solution) -> None:
    placed = zip(problem.exams, solution.period.tolist(), strict=True)
    write_lines(path, [f"{exam.code} {period}" for exam, period in placed if period != NOWHERE])


def totals(
    problem: Problem, solution: Solution, score: Score
) -> tuple[dict[str, int], dict[str, int]]:
    """A score's hard and soft totals as the literature names and counts them."""
    hard = {"unplaced": int((solution.period == NOWHERE).sum()), "clash": score.hard.get("clash")}
    return {name: count for name, count in hard.items() if count}, {"proximity": score.cost}
