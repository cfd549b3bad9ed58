"""Keeps the best timetable met, copying only the blocks that changed since the one before."""

from solver.exams.kernels.bookings import copy_pieces
from solver.exams.kernels.state import State, count_broken, count_cost
from solver.search.compiling import kernel


@kernel
def mark_stale(state: State, block: int) -> None:
    best = state.best
    if not best.is_stale[block]:
        best.is_stale[block] = True
        best.stale[best.stale_count] = block
        best.stale_count += 1


@kernel
def save_if_best(state: State) -> None:
    """A tie keeps the earlier timetable."""
    broken, best = count_broken(state), state.best
    if broken < best.broken or (broken == best.broken and count_cost(state) < best.cost):
        save(state)


@kernel
def save(state: State) -> None:
    best, rooms = state.best, state.rooms
    best.broken, best.cost = count_broken(state), count_cost(state)
    for index in range(best.stale_count):
        block = best.stale[index]
        best.is_stale[block] = False
        best.period[block] = state.period[block]
        for part in range(rooms.part_start[block], rooms.part_start[block + 1]):
            copy_pieces(state.bookings.seating, best.seating, part)
    best.stale_count = 0
