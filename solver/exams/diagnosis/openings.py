"""The periods and rooms open to each exam, taken alone."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.exams import rules
from solver.exams.diagnosis.masks import mask_of, mask_where, members
from solver.exams.diagnosis.wording import counted, listed, of_type
from solver.exams.problem import Problem
from solver.exams.solution import NOWHERE, Start
from solver.search.findings import Finding


@dataclass(frozen=True)
class Party:
    """Those of an exam's students who need the same room types. `rooms` is a mask."""

    exam: int
    size: int
    types: frozenset[str]
    rooms: int
    main: bool


@dataclass(frozen=True)
class _Limit:
    """One cause that leaves an exam only some periods. `table` is where to lift it."""

    periods: int
    cause: str
    table: str


class Openings:
    """`periods` has a mask per exam, which is empty where `findings` says that none will do."""

    def __init__(self, problem: Problem, start: Start | None) -> None:
        self.problem = problem
        self.every_period = (1 << len(problem.periods)) - 1
        self.is_open = np.ones((len(problem.rooms), len(problem.periods)), np.bool_)
        for room, period in problem.closures:
            self.is_open[room, period] = False
        self.seats = self.is_open * np.array([r.seats for r in problem.rooms], np.int64)[:, None]
        self.parties: list[Party] = []
        self.findings: list[Finding] = []
        self.periods = [0] * len(problem.exams)
        self._hard = {rule.name: rule for rule in problem.rules if rule.hard}
        self._suitable: dict[frozenset[str], int] = {}
        self._capacities: dict[tuple[int, int | None, bool], NDArray[np.int64]] = {}
        self._limits: dict[int, list[_Limit]] = defaultdict(list)
        self._requested_rooms: dict[int, int] = {}
        if not problem.periods:
            if problem.needs_place.any():
                remedy = "Add the dates and times at which exams may be held."
                self.findings = [Finding("no_periods", "There are no periods.", remedy, "periods")]
            return
        self._read_requests()
        self._read_hard_rules()
        self._read_periods()
        for exam in start.pinned if start else ():
            if start and (period := int(start.solution.period[exam])) != NOWHERE:
                self._limits[exam].append(_Limit(1 << period, "its pin", "requests"))
        for exam in np.flatnonzero(problem.needs_place).tolist():
            self._examine(exam)

    def _read_requests(self) -> None:
        named: dict[tuple[int, bool, str], int] = defaultdict(int)
        for request in self.problem.requests:
            place = request.room if request.period is None else request.period
            if isinstance(request.level, str) and place is not None:
                named[request.exam, request.period is None, request.level] |= 1 << place
        for (exam, about_room, level), places in named.items():
            allowed = places if level == "only" else ~places
            if about_room:
                self._requested_rooms[exam] = self._requested_rooms.get(exam, -1) & allowed
            else:
                self._limits[exam].append(_Limit(allowed, f"its '{level}' requests", "requests"))

    def _read_hard_rules(self) -> None:
        periods = len(self.problem.periods)
        for rule in self.problem.rules:
            if rule.hard and rule.name == "large_late":
                early = (1 << max(periods - rule.span, 0)) - 1
                for exam in rules.largest_exams(self.problem, rule).tolist():
                    self._limits[exam].append(_Limit(early, "the hard large_late rule", "rules"))

    def _read_periods(self) -> None:
        periods = self.problem.periods
        lengths = np.array([period.minutes for period in periods])
        caps = np.array([np.inf if period.seats is None else period.seats for period in periods])
        for at, exam in enumerate(self.problem.exams):
            size = len(exam.students)
            self._limits[at] += [
                _Limit(
                    mask_where(lengths >= exam.minutes),
                    f"its length of {exam.minutes} minutes",
                    "periods",
                ),
                _Limit(
                    mask_where(caps >= size),
                    f"the periods' limits on seats, against its {counted(size, 'student')}",
                    "periods",
                ),
            ]

    def _examine(self, exam: int) -> None:
        limits = [*self._limits[exam], *self._adjustment_limits(exam)]
        for party in self._parties(exam):
            capacity = self._capacity(party)
            if capacity.max() < party.size or not party.rooms:
                self.findings.append(self._no_room(party, int(capacity.max())))
                return
            self.parties.append(party)
            limits.append(_Limit(mask_where(capacity >= party.size), "closed rooms", "closures"))
        self.periods[exam] = self._left(limits)
        if not self.periods[exam]:
            self.findings.append(self._no_period(exam, limits))

    def _left(self, limits: list[_Limit]) -> int:
        periods = self.every_period
        for limit in limits:
            periods &= limit.periods
        return periods

    def _adjustment_limits(self, exam: int) -> Iterator[_Limit]:
        adjusted = self.problem.adjustments.keys() & self.problem.exams[exam].students
        needs = [self.problem.adjustments[student] for student in adjusted]
        if away := mask_of(period for each in needs for period in each.unavailable):
            yield _Limit(~away, "times when its students are unavailable", "adjustments")
        for name in sorted(self._hard.keys() & {wish for each in needs for wish in each.wishes}):
            if rules.RULES[name].kind is rules.Kind.HALF_DAY:
                wrong = mask_where(rules.wrong_half(self.problem, self._hard[name]))
                yield _Limit(~wrong, f"the hard {name} rule", "rules")

    def _parties(self, exam: int) -> Iterator[Party]:
        if not self.problem.rooms:
            return
        paper, adjustments = self.problem.exams[exam], self.problem.adjustments
        own = (adjustments[student].room_types for student in adjustments.keys() & paper.students)
        apart = Counter(types | paper.room_types for types in own if types)
        if (size := len(paper.students) - apart.total()) or not apart:
            rooms = self._rooms_for(paper.room_types) & self._requested_rooms.get(exam, -1)
            yield Party(exam, size, paper.room_types, rooms, main=True)
        for types, size in apart.items():
            yield Party(exam, size, types, self._rooms_for(types), main=False)

    def _rooms_for(self, types: frozenset[str]) -> int:
        if types not in self._suitable:
            self._suitable[types] = mask_where([room.suits(types) for room in self.problem.rooms])
        return self._suitable[types]

    def _most_rooms(self, party: Party) -> int | None:
        if not party.main:
            return None
        return 1 if "split" in self._hard else self.problem.exams[party.exam].max_rooms or None

    def _capacity(self, party: Party) -> NDArray[np.int64]:
        """The most seats that the party could have in each period."""
        most, one_site = self._most_rooms(party), party.main and "split_sites" in self._hard
        if (key := (party.rooms, most, one_site)) not in self._capacities:
            sites: dict[str, list[int]] = defaultdict(list, {"": []})
            for room in members(party.rooms):
                sites[self.problem.rooms[room].site if one_site else ""].append(room)
            largest = (np.sort(self.seats[rooms], axis=0)[::-1][:most] for rooms in sites.values())
            self._capacities[key] = np.max([seats.sum(axis=0) for seats in largest], axis=0)
        return self._capacities[key]

    def _no_room(self, party: Party, seats: int) -> Finding:
        code, most = self.problem.exams[party.exam].code, self._most_rooms(party)
        terms, remedies = [], [f"Add or open {of_type(party.types)}"]
        if party.main and party.exam in self._requested_rooms:
            terms.append("within its room requests")
            remedies.append("widen its room requests")
        if most:
            terms.append(f"in at most {counted(most, 'room')}")
            remedies.append("let it use more rooms")
        if party.main and "split_sites" in self._hard:
            terms.append("on one site")
            remedies.append("let it use two sites")
        if not party.main:
            remedies.append("check the room type in its students' adjustments")
        offer = f"can have at most {seats:,} at once" if party.rooms else "there is no such room"
        return Finding(
            "no_room",
            f"{code} needs {counted(party.size, 'seat')} in {of_type(party.types)}"
            f"{'' if party.main else ' for adjustments'}, but {' '.join([offer, *terms])}.",
            f"{', or '.join(remedies)}.",
            "rooms",
            (code,),
        )

    def _no_period(self, exam: int, limits: list[_Limit]) -> Finding:
        paper = self.problem.exams[exam]
        longest = max(period.minutes for period in self.problem.periods)
        if paper.minutes > longest:
            return Finding(
                "exam_too_long",
                f"{paper.code} lasts {paper.minutes} minutes, but the longest period is {longest}.",
                "Lengthen a period, or shorten the exam.",
                "periods",
                (paper.code,),
            )
        for limit in list(limits):
            if not self._left(others := [each for each in limits if each is not limit]):
                limits = others
        causes = listed([limit.cause for limit in limits])
        message = f"No period is open to {paper.code}, because of {causes}."
        remedy = "Relax that, or add a period that suits the exam."
        return Finding("no_period", message, remedy, limits[0].table, (paper.code,))
