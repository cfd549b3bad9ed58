from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given, settings

from solver.exams.diagnosis import MOST_OF_A_KIND, diagnose
from solver.exams.problem import Adjustments, Exam, Link, Request, Room, Rule
from solver.exams.score import score
from solver.exams.seating import assign_seats
from solver.exams.solution import Start
from solver.formats import itc2007, toronto
from tests.needs import DATA, needs_shared
from tests.solver.exams.builders import periods, problem_of, rooms, timetable
from tests.solver.exams.strategies import problems, random_problem, random_solution

LAB = frozenset({"lab"})
TRIANGLE = ([0, 1], [1, 2], [0, 2])


def only(exam, *allowed):
    return tuple(Request(exam, "only", period) for period in allowed)


def links(*texts):
    rows = map(str.split, texts)
    return tuple(Link("ABCD".index(a), relation, "ABCD".index(b)) for a, relation, b in rows)


IMPOSSIBLE = [
    ("no_periods", "", problem_of([0], periods=())),
    ("exam_too_long", "A", problem_of(Exam("A", 121, (0,)), [1])),
    (
        "no_period",
        "A",
        problem_of(
            [0], requests=only(0, 1), adjustments={0: Adjustments(unavailable=frozenset({1}))}
        ),
    ),
    (
        "no_period",
        "A",
        problem_of([0], rooms=rooms(5), requests=only(0, 1), closures=frozenset({(0, 1)})),
    ),
    ("no_room", "A", problem_of(range(7), [0], rooms=rooms(3, 3))),
    ("no_room", "A", problem_of(range(4), rooms=rooms(3, 3), rules=(Rule("split", None),))),
    ("no_room", "A", problem_of([0], rooms=rooms(3), adjustments={0: Adjustments(room_types=LAB)})),
    ("too_few_periods", "ABC", problem_of(*TRIANGLE, [3], periods=periods(2))),
    (
        "too_few_periods",
        "ABC",
        problem_of(*TRIANGLE, [0], requests=only(0, 1, 2) + only(1, 1, 2) + only(2, 1)),
    ),
    (
        "linked_share_students",
        "AC",
        problem_of([0], [1], [0], links=links("A same_period B", "B same_period C")),
    ),
    (
        "linked_no_period",
        "AB",
        problem_of([0], [1], links=links("A same_period B"), requests=only(0, 0) + only(1, 1)),
    ),
    (
        "linked_too_large",
        "AB",
        problem_of([0, 1], [2, 3], rooms=rooms(3), links=links("A same_period B")),
    ),
    ("links_contradict", "AB", problem_of([0], [1], links=links("A same_period B", "A before B"))),
    (
        "cycle",
        "ABC",
        problem_of([0], [1], [2], links=links("A before B", "B directly_before C", "C before A")),
    ),
    (
        "links_leave_no_period",
        "ABC",
        problem_of([0], [1], [2], periods=periods(2), links=links("A before B", "B before C")),
    ),
    ("pre_assignments_clash", "AB", problem_of([0], [0], requests=only(0, 1) + only(1, 1))),
    (
        "pre_assignments_clash",
        "AB",
        problem_of(
            [0],
            [0],
            requests=only(0, 0) + only(1, 1),
            adjustments={0: Adjustments(extra_time=Fraction(100))},
        ),
    ),
    (
        "too_few_seats",
        "ABC",
        problem_of(
            *(Exam(code, 60, (at,), LAB) for at, code in enumerate("ABC")),
            [3],
            periods=periods(2),
            rooms=(Room("Hall", 99), Room("Lab", 1, LAB)),
        ),
    ),
    ("too_few_seats", "AB", problem_of([0, 1], [2], periods=(replace(periods(1)[0], seats=2),))),
    (
        "too_few_rooms",
        "AB",
        problem_of(
            *(Exam(code, 60, (at,), exclusive=True) for at, code in enumerate("AB")),
            periods=periods(1),
            rooms=rooms(9),
        ),
    ),
    ("rule_cannot_be_met", "ABC", problem_of([0], [0], [0], rules=(Rule("same_day", None),))),
]


@pytest.mark.parametrize(("kind", "exams", "problem"), IMPOSSIBLE)
def test_each_impossibility_is_named_once_with_a_remedy(kind, exams, problem):
    (finding,) = diagnose(problem).findings
    assert (finding.kind, "".join(sorted(finding.subjects))) == (kind, exams)
    assert finding.impossible
    assert finding.remedy
    assert all(code in finding.message for code in exams) or kind == "rule_cannot_be_met"
    assert "S000" not in finding.message


@given(problems(most_exams=4, most_periods=3, most_rooms=0, most_students=5))
@settings(max_examples=80)
def test_nothing_that_brute_force_solves_is_called_impossible(problem):
    diagnosis = diagnose(problem)
    for chosen in product(range(len(problem.periods)), repeat=len(problem.exams)):
        if score(problem, timetable(problem, chosen)).feasible:
            assert not diagnosis.impossible
            assert diagnosis.fewest_periods <= len(set(chosen))


def fitted(seed):
    """A random timetable, and a problem made as tight as that timetable allows."""
    problem = random_problem(seed, exams=7, periods=4, rooms=3, students=8, hard=False)
    solution, rng = random_solution(problem, seed), np.random.default_rng(seed)
    solution.period[:], solution.room[:] = abs(solution.period), abs(solution.room)
    seated = assign_seats(problem, solution)
    period = seated.period[problem.sitting_exam]
    used = [set(seated.room[problem.sittings_of(exam)].tolist()) for exam in range(7)]
    problem = replace(
        problem,
        rooms=tuple(
            replace(room, seats=int(seated.seat[seated.room == at].max(initial=1)))
            for at, room in enumerate(problem.rooms)
        ),
        periods=tuple(
            replace(each, seats=int((period == at).sum()))
            for at, each in enumerate(problem.periods)
        ),
        exams=tuple(replace(e, max_rooms=len(r)) for e, r in zip(problem.exams, used, strict=True)),
        closures=frozenset(product(range(3), range(4)))
        - set(zip(seated.room, period, strict=True)),
        requests=(
            *(Request(e, "only", int(seated.period[e])) for e in range(7) if rng.random() < 0.5),
            *(Request(e, "only", room=room) for e in range(4) for room in used[e]),
        ),
        links=tuple(
            Link(a, {0: "same_period", 1: "directly_before"}.get(gap, "before"), b)
            for a, b in combinations(range(7), 2)
            if (gap := seated.period[b] - seated.period[a]) >= 0 and rng.random() < 0.3
        ),
        rules=(Rule("clash", 1), *problem.rules),
    )
    unbroken = {rule for rule, cost in score(problem, seated).soft.items() if not cost}
    hardened = (replace(r, weight=None) if r.name in unbroken else r for r in problem.rules)
    return replace(problem, rules=tuple(hardened)), seated


def test_a_term_built_tightly_round_a_timetable_is_never_called_impossible():
    for seed in range(150):
        problem, solution = fitted(seed)
        assert score(problem, solution).feasible
        diagnosis = diagnose(problem)
        assert not diagnosis.impossible, seed
        assert diagnosis.fewest_periods <= len(set(solution.period.tolist()))


def test_the_bound_on_periods_counts_cliques_chains_and_seats():
    assert diagnose(problem_of(*TRIANGLE)).fewest_periods == 3
    chain = links("A before B", "B before C", "C before D")
    assert diagnose(problem_of([0], [1], [2], [3], links=chain)).fewest_periods == 4
    assert diagnose(problem_of([0, 1], [2, 3], [4], rooms=rooms(2))).fewest_periods == 3
    assert diagnose(problem_of()).fewest_periods == 0


def test_weighted_clashes_turn_impossibilities_into_warnings():
    diagnosis = diagnose(problem_of([0], [0], periods=periods(1), rules=(Rule("clash", 9),)))
    assert "student_load" in {finding.kind for finding in diagnosis.findings}
    assert not diagnosis.impossible


def test_adjustments_are_warned_of_without_naming_the_student():
    wishes = Adjustments(wishes=frozenset({"mornings_only", "no_two_in_a_day"}))
    problem = problem_of([0], [0], [0], adjustments={0: wishes}, rules=(Rule("mornings_only", 5),))
    findings = diagnose(problem).findings
    assert [each.kind for each in findings] == ["rule_cannot_be_met", "adjustment_not_weighed"]
    assert not any(each.impossible or "S000" in repr(each) for each in findings)


def test_pins_count_as_pre_assignments():
    problem = problem_of([0], [0])
    start = Start(timetable(problem, [2, 2]), pinned=frozenset({0, 1}))
    assert [each.kind for each in diagnose(problem, start).findings] == ["pre_assignments_clash"]


def test_a_flood_of_one_finding_is_abridged_and_loses_no_exam():
    findings = diagnose(problem_of(*(Exam(f"E{n}", 999, (n,)) for n in range(50)))).findings
    assert len(findings) == MOST_OF_A_KIND + 1
    assert len({code for finding in findings for code in finding.subjects}) == 50


@needs_shared
def test_real_instances_are_possible_until_periods_are_taken_away():
    for number in (4, 6, 10, 12):
        problem = itc2007.read_problem(DATA / "itc2007-exam" / f"exam_comp_set{number}.exam")
        assert diagnose(problem).findings == ()
    assert not diagnose(toronto.read_problem(DATA / "toronto" / "hec-s-92.stu", 18)).impossible
    diagnosis = diagnose(toronto.read_problem(DATA / "toronto" / "hec-s-92.stu", 16))
    assert (diagnosis.impossible, diagnosis.fewest_periods) == (True, 17)
