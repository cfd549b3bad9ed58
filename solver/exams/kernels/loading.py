"""Sets the timetable outright."""

from solver.exams.kernels.bookings import book, copy_pieces
from solver.exams.kernels.model import Seating
from solver.exams.kernels.moves import add_mover, force, unseat_block
from solver.exams.kernels.state import State
from solver.search.compiling import kernel
from solver.search.kernels.structs import Ints


@kernel
def load(state: State, periods: Ints, seating: Seating) -> None:
    """Take these periods and rooms, as saved from this state or another of the same model."""
    rooms = state.rooms
    for block in range(len(periods)):
        unseat_block(state, block)
        if periods[block] != state.period[block]:
            add_mover(state, block, periods[block])
        for part in range(rooms.part_start[block], rooms.part_start[block + 1]):
            copy_pieces(seating, state.bookings.seating, part)
            book(state, part, periods[block])
    force(state)
