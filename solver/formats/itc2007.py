"""The examination track of the 2007 International Timetabling Competition (McCollum et al.)."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable
from datetime import datetime
from pathlib import Path

import numpy as np

from solver.errors import InputError
from solver.exams.problem import Exam, Link, Period, Problem, Room, Rule
from solver.exams.score import Score
from solver.exams.solution import NOWHERE, Solution
from solver.formats import limits
from solver.formats.lines import LARGEST_NUMBER, Line, quoted, read_lines, write_lines

_HEADING = re.compile(r"\[([A-Za-z]+)(?::([0-9]{1,9}))?\]")
_COUNTED = {"Exams": limits.MOST_EXAMS, "Periods": limits.MOST_PERIODS, "Rooms": limits.MOST_ROOMS}
_SECTIONS = (*_COUNTED, "PeriodHardConstraints", "RoomHardConstraints", "InstitutionalWeightings")
_WEIGHTED = {
    "TWOINAROW": "back_to_back",
    "TWOINADAY": "same_day_apart",
    "NONMIXEDDURATIONS": "mixed_lengths",
}
_WEIGHTINGS = (*_WEIGHTED, "PERIODSPREAD", "FRONTLOAD")
_COMPETITION_NAMES = {
    "before": "after",
    "same_period": "coincidence",
    "different_period": "exclusion",
    "back_to_back": "two_in_a_row",
    "same_day_apart": "two_in_a_day",
    "spread": "period_spread",
    "mixed_lengths": "mixed_durations",
    "large_late": "front_load",
}


def read_problem(path: Path | str, on_void: Callable[[Line], None] | None = None) -> Problem:
    """Exams, periods and rooms are coded by their position in the file, from 0.

    `on_void` is given each line whose link the competition's rules ignore.
    """
    sections = _read_sections(Path(path))
    sitters = [_sitters(line) for line in sections["Exams"]]
    loads = Counter(student for students in sitters for student in students)
    busiest = max(loads.values(), default=0)
    limits.refuse_over(Path(path).name, "exams for one student", busiest, limits.MOST_EXAMS_EACH)
    position = {student: at for at, student in enumerate(sorted(loads))}
    exclusive = {_exclusive(line, len(sitters)) for line in sections["RoomHardConstraints"]}
    links = []
    for line in sections["PeriodHardConstraints"]:
        if link := _link(line, sitters):
            links.append(link)
        elif on_void:
            on_void(line)
    return Problem(
        periods=tuple(_period(at, line) for at, line in enumerate(sections["Periods"])),
        rooms=tuple(_room(at, line) for at, line in enumerate(sections["Rooms"])),
        exams=tuple(
            Exam(
                code=str(at),
                minutes=line.whole(0, "the exam's length", 0, limits.MOST_MINUTES),
                students=tuple(sorted(position[student] for student in sitters[at])),
                exclusive=at in exclusive,
            )
            for at, line in enumerate(sections["Exams"])
        ),
        students=tuple(map(str, position)),
        links=tuple(links),
        rules=(*_rules(Path(path), sections["InstitutionalWeightings"]), Rule("split", None)),
        by_position=True,
        place_empty_exams=True,
    )


def _read_sections(path: Path) -> dict[str, list[Line]]:
    sections: dict[str, list[Line]] = {}
    promised: list[tuple[Line, str, int]] = []
    current: list[Line] | None = None
    for line in read_lines(path, commas=True):
        if not line.words[0].startswith("["):
            if current is None:
                raise line.error("an ITC2007 exam file starts with [Exams:N].")
            current.append(line)
            continue
        heading = _HEADING.fullmatch("".join(line.words))
        name = next((s for s in _SECTIONS if heading and s.lower() == heading[1].lower()), None)
        if not heading or not name:
            known = ", ".join(_SECTIONS)
            raise line.error(f"{quoted(line.words[0])} is not a section. They are: {known}.")
        if name in sections:
            raise line.error(f"[{name}] appears twice.")
        current = sections[name] = []
        if heading[2]:
            promised.append((line, name, int(heading[2])))
    for line, name, count in promised:
        if (found := len(sections[name])) != count:
            raise line.error(f"[{name}] promises {count:,} lines, but {found:,} follow.")
    for name, most in _COUNTED.items():
        if not sections.get(name):
            raise InputError(f"{path.name} has no [{name}] section, or it is empty.")
        limits.refuse_over(path.name, name.lower(), len(sections[name]), most)
    return defaultdict(list, sections)


def _sitters(line: Line) -> set[int]:
    return {line.whole(at, "a student") for at in range(1, len(line.words))}


def _period(position: int, line: Line) -> Period:
    line.expect(4, "DD:MM:YYYY, HH:MM:SS, MINUTES, PENALTY")
    when = " ".join(line.words[:2])
    try:
        start = datetime.strptime(when, "%d:%m:%Y %H:%M:%S")
    except ValueError:
        raise line.error(f"{quoted(when)} is not a time as DD:MM:YYYY, HH:MM:SS.") from None
    minutes = line.whole(2, "the period's length", 1, limits.MOST_MINUTES)
    return Period(str(position), start, minutes, _weight(line, 3, "the penalty"))


def _room(position: int, line: Line) -> Room:
    line.expect(2, "SEATS, PENALTY")
    seats = line.whole(0, "the number of seats", 0, limits.MOST_SEATS)
    return Room(str(position), seats, penalty=_weight(line, 1, "the penalty"))


def _weight(line: Line, position: int, what: str) -> int:
    return line.whole(position, what, 0, limits.MOST_WEIGHT)


def _exclusive(line: Line, exams: int) -> int:
    line.expect(2, "EXAM, ROOM_EXCLUSIVE")
    if line.words[1].upper() != "ROOM_EXCLUSIVE":
        raise line.error(f"expected ROOM_EXCLUSIVE, but found {quoted(line.words[1])}.")
    return line.whole(0, "the exam", 0, exams - 1)


def _link(line: Line, sitters: list[set[int]]) -> Link | None:
    """The rules void a link from an exam to itself, and a coincidence that would be a clash."""
    line.expect(3, "EXAM, RELATION, EXAM")
    exam, other = (line.whole(at, "the exam", 0, len(sitters) - 1) for at in (0, 2))
    match line.words[1].upper():
        case "AFTER":
            link = Link(other, "before", exam)
        case "EXCLUSION":
            link = Link(exam, "different_period", other)
        case "EXAM_COINCIDENCE":
            if sitters[exam] & sitters[other]:
                return None
            link = Link(exam, "same_period", other)
        case _:
            found = quoted(line.words[1])
            raise line.error(f"expected AFTER, EXCLUSION or EXAM_COINCIDENCE, but found {found}.")
    return link if exam != other else None


def _rules(path: Path, lines: list[Line]) -> list[Rule]:
    rules: dict[str, Rule] = {}
    for line in lines:
        name = line.words[0].upper()
        if name not in _WEIGHTINGS:
            known = ", ".join(_WEIGHTINGS)
            raise line.error(f"{quoted(line.words[0])} is not a weighting. They are: {known}.")
        if name in rules:
            raise line.error(f"{name} appears twice.")
        if name == "FRONTLOAD":
            line.expect(4, "FRONTLOAD, EXAMS, PERIODS, WEIGHT")
            count, span, weight = (_weight(line, at, name) for at in (1, 2, 3))
            rules[name] = Rule("large_late", weight, count, span)
        else:
            line.expect(2, f"{name}, NUMBER")
            value = _weight(line, 1, name)
            weighted = name in _WEIGHTED
            rules[name] = Rule(_WEIGHTED[name], value) if weighted else Rule("spread", 1, 0, value)
    if missing := [name for name in _WEIGHTINGS if name not in rules]:
        raise InputError(f"{path.name}: [InstitutionalWeightings] lacks {', '.join(missing)}.")
    return list(rules.values())


def read_solution(path: Path | str, problem: Problem) -> Solution:
    """`PERIOD, ROOM` lines in exam order, both from 0. Seats are filled exam by exam."""
    solution = Solution.blank(problem)
    filled: Counter[tuple[int, int]] = Counter()
    for exam, line in enumerate(read_lines(path, commas=True)):
        line.expect(2, "PERIOD, ROOM")
        if exam >= len(problem.exams):
            raise line.error(f"the problem has only {len(problem.exams):,} exams.")
        period = line.whole(0, "the period", -LARGEST_NUMBER)
        room = line.whole(1, "the room", -LARGEST_NUMBER)
        if not (0 <= period < len(problem.periods) and 0 <= room < len(problem.rooms)):
            continue
        size, sittings = int(problem.sizes[exam]), problem.sittings_of(exam)
        solution.period[exam] = period
        solution.room[sittings] = room
        solution.seat[sittings] = filled[period, room] + 1 + np.arange(size)
        filled[period, room] += size
        if not size:
            solution.empty_rooms[exam] = room
    return solution


def write_solution(path: Path | str, problem: Problem, solution: Solution) -> None:
    """An exam that lacks a period or a room is written as `-1, -1`."""
    write_lines(path, [f"{period}, {room}" for period, room in _places(problem, solution)])


def _places(problem: Problem, solution: Solution) -> list[tuple[int, int]]:
    places = []
    for exam, period in enumerate(solution.period.tolist()):
        rooms = solution.room[problem.sittings_of(exam)]
        room = int(rooms.max()) if len(rooms) else solution.empty_rooms.get(exam, NOWHERE)
        places.append((NOWHERE, NOWHERE) if NOWHERE in (period, room) else (period, room))
    return places


def totals(
    problem: Problem, solution: Solution, score: Score
) -> tuple[dict[str, int], dict[str, int]]:
    """A score's hard and soft totals as the competition names and counts them.

    It gives no cost to a timetable that leaves an exam out.
    """
    if unplaced := _places(problem, solution).count((NOWHERE, NOWHERE)):
        return {"unplaced": unplaced}, {}
    hard = Counter({_COMPETITION_NAMES.get(name, name): n for name, n in score.hard.items()})
    del hard["no_such_seat"], hard["exclusive"]
    if not score.feasible:
        broken = score.hard_violations
        overfull = {(each.period, each.room) for each in broken if each.rule == "no_such_seat"}
        shared = [exam for each in broken if each.rule == "exclusive" for exam in each.exams]
        hard["room_capacity"] = len(overfull)
        hard["room_exclusive"] = sum(problem.exams[exam].exclusive for exam in shared)
    return dict(+hard), {_COMPETITION_NAMES.get(name, name): n for name, n in score.soft.items()}
