"""The walks of the second and third phases of Mansour, Tarhini and Ishakian."""

from solver.exams.methods.kernels.walking import Walk, accepts, note
from solver.search.compiling import kernel
from solver.search.kernels.randomness import below
from solver.search.kernels.structs import FlagTable, Ints, Longs, LongTable, Struct


class Groups(Struct):
    """The exams that phase one put together, a group for each period. Tables are symmetric."""

    period: Ints  # (groups)
    allowed: FlagTable  # (groups, periods)
    students: LongTable  # (groups, groups): shared
    price: LongTable  # (periods, periods): per shared student


class Packing(Struct):
    """One period's papers, and the rooms that each may have."""

    room: Ints  # (papers)
    size: Ints  # (papers)
    choice_start: Ints
    choice: Ints
    free: Longs  # (rooms): below 0 when over capacity


@kernel
def swap_groups(groups: Groups, walk: Walk, moves: int) -> None:
    period, students, price = groups.period, groups.students, groups.price
    for _ in range(moves):
        one, other = below(walk.stream, len(period)), below(walk.stream, len(period))
        here, there = period[one], period[other]
        if one == other or not (groups.allowed[one, there] and groups.allowed[other, here]):
            continue
        rise = 0.0
        for third in range(len(period)):
            if third != one and third != other:
                change = price[there, period[third]] - price[here, period[third]]
                rise += float(students[one, third] - students[other, third]) * change
        if accepts(walk, rise):
            period[one], period[other] = there, here
            note(walk, rise, period)


@kernel
def move_papers(packing: Packing, walk: Walk, moves: int) -> None:
    """The energy is the number of rooms over capacity."""
    free, starts = packing.free, packing.choice_start
    for _ in range(moves):
        paper = below(walk.stream, len(packing.room))
        old, size = packing.room[paper], packing.size[paper]
        new = packing.choice[starts[paper] + below(walk.stream, starts[paper + 1] - starts[paper])]
        rise = float(int(0 <= free[new] < size) - int(-size <= free[old] < 0))
        if new != old and accepts(walk, rise):
            free[old] += size
            free[new] -= size
            packing.room[paper] = new
            note(walk, rise, packing.room)
