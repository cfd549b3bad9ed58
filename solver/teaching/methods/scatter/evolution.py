"""Phase two: scatter search proper."""

from collections.abc import Iterator

import numpy as np

from solver.search.budget import Budget
from solver.search.kernels.randomness import Stream
from solver.teaching.board import Board
from solver.teaching.kernels.inserting import insert
from solver.teaching.kernels.tables import MISSING, Snapshot
from solver.teaching.methods.construction import waiting_lectures
from solver.teaching.methods.scales import Scales, between
from solver.teaching.methods.scatter.improvement import descend
from solver.teaching.methods.scatter.kernels.breeding import combine, shuffle
from solver.teaching.methods.scatter.parameters import Parameters
from solver.teaching.methods.scatter.reference_set import Member, ReferenceSet, aligned

LAST_SHARE = 0.98
POPULATION_SHARE = 0.2
RANGES = 5
REPAIR_TRIES = 100


class Evolution:
    """`run` yields every improved timetable as it is made."""

    def __init__(
        self, board: Board, parameters: Parameters, budget: Budget, stream: Stream
    ) -> None:
        self.board, self.parameters, self.budget, self.stream = board, parameters, budget, stream
        self.scales = Scales.of(board.encoding.problem)
        self.stability = 0.0 if parameters.relaxed else self.scales.stability
        self.iterations = 0
        self._settling = False
        self._began, self._moves_before = budget.used, budget.moves

    def run(self) -> Iterator[Snapshot]:
        sizes = self.parameters.best, self.parameters.diverse
        population: dict[int, Member] = {}
        yield from self._populate(population)
        reference = ReferenceSet([*population.values()], *sizes)
        if self._relaxed:
            yield from self._iterate(reference, self.parameters.relaxed / 100)
            settled = {member.cost: member for member in map(self._settled, reference.members)}
            yield from (member.snapshot for member in settled.values())
            reference = ReferenceSet([*settled.values()], *sizes)
            self.stability, self._settling = self.scales.stability, True
        yield from self._iterate(reference, 1.0)

    @property
    def _relaxed(self) -> bool:
        return self.stability != self.scales.stability

    @property
    def _progress(self) -> float:
        if self.budget.stopped or self.budget.used >= LAST_SHARE:
            return 1.0
        return (self.budget.used - self._began) / (LAST_SHARE - self._began)

    def _populate(self, population: dict[int, Member]) -> Iterator[Snapshot]:
        """Half by random swaps, and half by swaps that favour lectures seldom drawn so far."""
        board, size = self.board, self.parameters.population
        origin = board.snapshot()
        frequency = np.zeros((1 + len(origin.period) // 3, RANGES), np.int64)
        # A small week may not have `size` different costs, so the attempts are limited.
        for attempt in range(3 * size):
            if attempt:
                board.restore(origin)
                controlled = len(population) >= size // 2 or attempt >= size
                self.budget.spend(
                    shuffle(board.model, board.state, self.stream, frequency, controlled)
                )
            member = self._improved(first=True)
            population.setdefault(member.cost, member)
            yield member.snapshot
            if len(population) == size or self._progress >= POPULATION_SHARE:
                return

    def _iterate(self, reference: ReferenceSet, until: float) -> Iterator[Snapshot]:
        idle = 0
        while idle < self.parameters.idle and self._progress < until:
            record = reference.best[0].cost
            self.iterations += 1
            if self._relaxed and not idle:
                # So that whoever stops the search early has a timetable with stable rooms.
                yield self._settled(reference.best[0]).snapshot
            for subset in reference.subsets():
                if self._progress >= until:
                    return
                if self._combine(subset):
                    trial = self._improved(first=False)
                    reference.offer(trial)
                    yield trial.snapshot
            idle = 0 if reference.best[0].cost < record else idle + 1

    def _combine(self, parents: tuple[Member, ...]) -> bool:
        """Put their child on the board and repair it. False if it stays infeasible."""
        board, model, state = self.board, self.board.model, self.board.state
        first = parents[0].snapshot
        board.load(first.period * model.pinned, first.room)
        periods, rooms = aligned(model.course, parents)
        self.budget.spend(1 + combine(model, state, self.stream, periods, rooms, self.stability))
        if tries := REPAIR_TRIES * int(state.totals[MISSING]):
            queue, scratch = waiting_lectures(board), board.snapshot()
            self.budget.spend(insert(model, state, queue, scratch, self.stream, 0, tries))
        return not state.totals[MISSING]

    def _improved(self, first: bool) -> Member:
        """The board's timetable, improved. Later improvements begin cooler, and so keep more."""
        if self._settling:
            return self._settled(None)
        scales = self.scales
        hot = between(0.24 * scales.typical, 0.2 * scales.finest_time, self._progress)
        cold = 0.12 * (scales.finest if self.stability else scales.finest_time)
        return self._descend(first, self.stability, hot, cold)

    def _settled(self, member: Member | None) -> Member:
        """Improved under every rule, at a heat that frees rooms and holds times."""
        if member:
            self.board.restore(member.snapshot)
        stability, finest = self.scales.stability, self.scales.finest
        return self._descend(False, stability, 0.25 * max(stability, finest), 0.08 * finest)

    def _descend(self, first: bool, stability: float, hot: float, cold: float) -> Member:
        board, warmth = self.board, self.parameters.warmth / 100
        heat = warmth * hot, warmth * cold
        descend(board, self.budget, self.stream, first, stability, heat, self._moves(first))
        snapshot = board.snapshot()
        places = board.model.course.astype(np.int64) << 32 | snapshot.period.astype(np.int64) << 16
        if stability:
            places |= snapshot.room
        return Member(snapshot, board.cost(snapshot, stability), places)

    def _moves(self, first: bool) -> int:
        """Unless the effort is fixed, a larger budget buys both longer and more improvements."""
        lectures = len(self.board.state.period)
        if self.parameters.effort:
            return self.parameters.effort * lectures
        in_all = (self.budget.moves - self._moves_before) / max(self._progress, 1e-9)
        effort = (in_all / lectures) ** (2 / 3) / (100 if first else 25)
        return int(max(2, effort) * lectures)
