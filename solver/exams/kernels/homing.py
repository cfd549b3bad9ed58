"""Moves that take blocks back to where the starting timetable had them."""

from solver.exams.kernels.best import save
from solver.exams.kernels.bookings import has_home_rooms
from solver.exams.kernels.moves import add_guest, add_mover, attempt, cancel, is_moving
from solver.exams.kernels.sets import gather, has
from solver.exams.kernels.state import State
from solver.search.compiling import kernel


@kernel
def _recall(state: State, block: int) -> None:
    home = state.graph.home[block]
    away = home != state.period[block] and has(state.graph.allowed, block, home)
    if away and not is_moving(state, block):
        add_mover(state, block, home)


@kernel
def _claim_rooms(state: State, block: int) -> None:
    """Send home the strangers in a block's home rooms, or at least out of those rooms."""
    rooms, bookings, move = state.rooms, state.bookings, state.move
    for part in range(rooms.part_start[block], rooms.part_start[block + 1]):
        for piece in range(rooms.home.pieces[part]):
            room, period = (
                rooms.choice_room[rooms.home.choice[piece, part]],
                rooms.home_period[part],
            )
            for entry in range(
                gather(bookings.in_room, room, bookings.in_period, period, state.found)
            ):
                other = state.found[entry]
                _recall(state, rooms.block[other])
                at_home = rooms.home_period[other] == period and has_home_rooms(state, other)
                if not at_home and move.guest_count < len(rooms.size):
                    add_guest(state, other)


@kernel
def go_home(state: State, block: int, limit: float, with_others: bool) -> bool:
    """Try to give a block its starting period and rooms, and likewise those in its way."""
    graph, move, rooms = state.graph, state.move, state.rooms
    _recall(state, block)
    if move.count == 0 and state.period[block] == graph.home[block]:
        for part in range(rooms.part_start[block], rooms.part_start[block + 1]):
            if rooms.home.pieces[part] and not has_home_rooms(state, part):
                add_guest(state, part)
        if move.guest_count and with_others:
            _claim_rooms(state, block)
    index = 0
    while with_others and index < move.count:
        mover = move.blocks[index]
        index += 1
        home = graph.home[mover]
        for entry in range(gather(graph.neighbours, mover, state.in_period, home, state.found)):
            _recall(state, state.found[entry])
        for tie in range(graph.tie_start[mover], graph.tie_start[mover + 1]):
            _recall(state, graph.tie_block[tie])
        _claim_rooms(state, mover)
    state.bookings.prefer_home = 1
    went = move.count + move.guest_count > 0 and attempt(state, limit)
    state.bookings.prefer_home = 0
    cancel(state)
    return went


@kernel
def undo_idle_changes(state: State) -> None:
    """Take back each change to the starting timetable that gains nothing, and save the result."""
    state.work = 0
    for block in range(len(state.period)):
        if not go_home(state, block, 0.0, False) and state.work < 10_000_000:
            go_home(state, block, 0.0, True)
    save(state)


@kernel
def lock_rooms(state: State, block: int) -> None:
    """From now on, whichever of a block's parts are in their home rooms stay in them."""
    rooms = state.rooms
    for part in range(rooms.part_start[block], rooms.part_start[block + 1]):
        at_home = state.period[block] == rooms.home_period[part] and has_home_rooms(state, part)
        state.bookings.locked[part] = at_home
