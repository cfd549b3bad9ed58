"""One thread's working timetable."""

import numpy as np

from solver.teaching.encoding import Encoding
from solver.teaching.kernels.placing import load
from solver.teaching.kernels.tables import (
    COST,
    MISSING,
    MOST_MOVED,
    NOBODY,
    ROOM_CHANGES,
    UNPLACED,
    Small,
    Snapshot,
    State,
    Trail,
)


class Board:
    """It begins with whatever of the start breaks no rule, and with the pins in any case."""

    def __init__(self, encoding: Encoding) -> None:
        self.encoding, self.model = encoding, encoding.model
        lectures, periods = len(self.model.course), encoding.periods
        courses, rooms = self.model.room_cost.shape
        self.state = State(
            period=np.zeros(lectures, np.uint16),
            room=np.zeros(lectures, np.uint16),
            lecture_at=np.zeros((courses, periods), np.uint16),
            present=np.zeros((periods, self.model.rivals.shape[1]), np.uint64),
            busy=np.zeros((self.model.curricula.shape[1], periods), np.uint64),
            on_day=np.zeros((courses, encoding.problem.days), np.uint16),
            days_used=np.zeros(courses, np.uint16),
            occupant=np.zeros((periods, rooms), np.uint16),
            in_room=np.zeros((courses, rooms), np.uint16),
            rooms_used=np.zeros(courses, np.uint16),
            totals=np.zeros(3, np.int64),
        )
        self.trail = Trail(
            lecture=np.zeros(MOST_MOVED, np.uint16),
            origin=np.zeros(MOST_MOVED, np.uint16),
            target=np.zeros(MOST_MOVED, np.uint16),
            old_room=np.zeros(MOST_MOVED, np.uint16),
            first=np.zeros(MOST_MOVED, np.bool_),
            marked=np.zeros(lectures, np.bool_),
            estimate=np.zeros(periods, np.int64),
            candidates=np.zeros(periods, np.uint16),
            flipped=np.zeros(self.model.curricula.shape[1], np.uint64),
            chained=np.zeros(self.model.rivals.shape[1], np.uint64),
        )
        self.pins_first = np.argsort(~self.model.pinned, kind="stable").astype(np.uint16)
        self.load(*encoding.encode(encoding.start.solution))

    def clear(self) -> None:
        for table in self.state:
            table.fill(0)
        self.state.lecture_at.fill(NOBODY)
        self.state.occupant.fill(NOBODY)
        self.state.totals[COST] = self.encoding.base_cost
        self.state.totals[MISSING] = len(self.state.period)

    def load(self, period: Small, room: Small) -> None:
        self.clear()
        load(self.model, self.state, self.pins_first, period, room)

    def restore(self, snapshot: Snapshot) -> None:
        self.load(snapshot.period, snapshot.room)

    def snapshot(self) -> Snapshot:
        return Snapshot(self.state.period.copy(), self.state.room.copy(), self.state.totals.copy())

    def cost(self, snapshot: Snapshot, stability: float | None = None) -> int:
        """The full cost; the kernels count a room's only above that of the course's cheapest."""
        problem, placed = self.encoding.problem, snapshot.period != UNPLACED
        rooms = self.model.course[placed], snapshot.room[placed]
        uncounted = (problem.room_cost[rooms] - self.model.room_cost[rooms]).sum()
        weight = problem.weights.room_stability if stability is None else int(stability)
        return int(snapshot.totals[COST] + uncounted + weight * snapshot.totals[ROOM_CHANGES])
