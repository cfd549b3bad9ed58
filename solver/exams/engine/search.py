"""One thread's timetable, as the schedules and the methods see it."""

from functools import partial

import numpy as np

from solver.exams.engine.model import Model, Snapshot
from solver.exams.engine.state import new_state
from solver.exams.kernels.loading import load
from solver.exams.kernels.placing import Queue
from solver.exams.solution import Solution
from solver.search.kernels.randomness import Stream
from solver.search.outcomes import Stage
from solver.search.threads import Standing

# A pinned exam gives up its rooms only to one that has struggled for this many turns.
PINNED_WEIGHT = 50


class Search:
    def __init__(self, model: Model, stream: Stream) -> None:
        self.model = model
        self.state = new_state(model, stream)

    def best(self) -> Snapshot:
        return Snapshot.of(self.state.best.period, self.state.best.seating)

    def restore(self, snapshot: Snapshot) -> None:
        load(self.state, snapshot.period, snapshot.seating)

    def standing(self, stage: Stage) -> Standing[Solution]:
        """The best timetable so far. Its cost includes the price of moving students."""
        model, best = self.model, self.state.best
        build = partial(model.solution, self.best())
        return Standing(stage, best.broken + model.left_out, best.cost * model.prices.unit, build)

    def waiting(self) -> Queue:
        """The unplaced blocks, those likely to be hardest to place first."""
        graph, blocks = self.model.graph, self.model.blocks
        degree = np.diff(graph.edge_start)
        difficulty = degree / degree.max(initial=1) + graph.size / graph.size.max(initial=1)
        difficulty /= blocks.allowed.sum(axis=1)
        placed = self.state.period != graph.periods
        return Queue(
            blocks=np.lexsort((-difficulty, graph.movable, placed)),
            count=int((~placed).sum()),
            weight=np.where(blocks.pinned, PINNED_WEIGHT, 1),
            scores=np.zeros(graph.periods + 1),
        )
