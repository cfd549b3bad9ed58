"""Divides each exam's students by the kind of room that they need, and lists the rooms for each."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from solver.exams.engine.arrays import Numbers
from solver.exams.engine.blocks import Blocks
from solver.exams.engine.prices import Prices
from solver.exams.kernels.model import NONE
from solver.exams.problem import Problem, Request

Wish = tuple[int, str | int]


@dataclass(frozen=True, eq=False)
class Menu:
    """The rooms that some parts may use, smallest first, with their seats and prices."""

    rooms: list[int]
    seats: list[int]
    prices: list[int]


@dataclass
class Part:
    """`sittings` are in the order in which rooms are filled. `home` lists (room, seats)."""

    exam: int
    block: int
    main: bool
    sittings: Numbers
    menu: Menu
    home: list[tuple[int, int]] = field(default_factory=list)


def build_parts(problem: Problem, blocks: Blocks, prices: Prices) -> list[Part]:
    """Block by block, the largest first."""
    if not problem.rooms:
        return []

    @cache
    def menu(types: frozenset[str], wishes: tuple[Wish, ...] | None) -> Menu:
        return _menu(problem, prices, types, wishes)

    requests: dict[int, list[Request]] = defaultdict(list)
    for request in problem.requests:
        requests[request.exam].append(request)
    parts = []
    for exam in np.flatnonzero(blocks.of_exam != NONE).tolist():
        wishes = tuple((each.room, each.level) for each in requests[exam] if each.room is not None)
        for own_types, sittings in _by_room_type(problem, exam).items():
            types = own_types | problem.exams[exam].room_types
            longest_first = sittings[np.argsort(-problem.sitting_minutes[sittings], kind="stable")]
            rooms = menu(types, None if own_types else wishes)
            parts.append(Part(exam, int(blocks.of_exam[exam]), not own_types, longest_first, rooms))
    return sorted(parts, key=lambda part: (part.block, -len(part.sittings)))


def _by_room_type(problem: Problem, exam: int) -> dict[frozenset[str], Numbers]:
    """An exam's sittings, by the types that their students' adjustments call for."""
    span = problem.sittings_of(exam)
    sittings, main = np.arange(span.start, span.stop), problem.sitting_is_main[span]
    apart: dict[frozenset[str], list[int]] = defaultdict(list)
    for sitting in sittings[~main].tolist():
        apart[problem.adjustments[int(problem.sitting_student[sitting])].room_types].append(sitting)
    found: dict[frozenset[str], Numbers] = {types: np.array(each) for types, each in apart.items()}
    if main.any() or not apart:
        found[frozenset()] = sittings[main]
    return found


def _menu(
    problem: Problem, prices: Prices, types: frozenset[str], wishes: tuple[Wish, ...] | None
) -> Menu:
    """`wishes` is None for separate rooms, which neither requests nor penalties apply to."""
    price = {
        index: 0 if wishes is None else prices.cost(room.penalty)
        for index, room in enumerate(problem.rooms)
        if room.suits(types)
    }
    if only := {room for room, level in wishes or () if level == "only"}:
        price = {room: price[room] for room in price if room in only}
    for room, level in wishes or ():
        if level == "never":
            price.pop(room, None)
        elif isinstance(level, int) and room in price:
            price[room] += prices.cost(level)
    rooms = sorted(price, key=lambda room: problem.rooms[room].seats)
    return Menu(rooms, [problem.rooms[room].seats for room in rooms], [price[r] for r in rooms])
