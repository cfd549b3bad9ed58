"""The reference set: the best timetables, and those most unlike them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from solver.teaching.kernels.tables import Small, Snapshot


@dataclass(eq=False)
class Member:
    """`places` numbers each lecture's course and place, since a course's lectures are all alike."""

    snapshot: Snapshot
    cost: int
    places: NDArray[np.int64]


def distance(one: Member, other: Member) -> int:
    """How many lectures are placed differently."""
    return len(one.places) - len(np.intersect1d(one.places, other.places, assume_unique=True))


def aligned(course: Small, parents: tuple[Member, ...]) -> tuple[Small, Small]:
    """The parents' periods and rooms, a row each, renumbered to agree most with the first."""
    keys = [course.astype(np.int64) << 16 | parent.snapshot.period for parent in parents]
    periods, rooms = [], []
    for parent, key in zip(parents, keys, strict=True):
        _, ours, theirs = np.intersect1d(keys[0], key, return_indices=True)
        order = np.full(len(key), -1)
        order[ours] = theirs
        order[order < 0] = np.delete(np.arange(len(key)), theirs)
        periods.append(parent.snapshot.period[order])
        rooms.append(parent.snapshot.room[order])
    return np.array(periods), np.array(rooms)


class ReferenceSet:
    """As in the thesis, two timetables of equal cost are taken to be the same."""

    def __init__(self, population: list[Member], best: int, diverse: int) -> None:
        self._sizes = best, diverse
        ranked = sorted(population, key=lambda member: member.cost)
        self.best = ranked[:best]
        remoteness = {member: self._remoteness(member) for member in ranked[best:]}
        farthest = sorted(remoteness, key=remoteness.__getitem__, reverse=True)[:diverse]
        self.diverse = {member: remoteness[member] for member in farthest}

    @property
    def members(self) -> list[Member]:
        return [*self.best, *sorted(self.diverse, key=self.diverse.__getitem__, reverse=True)]

    def _remoteness(self, member: Member) -> int:
        return min(distance(member, other) for other in self.best)

    def offer(self, trial: Member) -> None:
        if any(member.cost == trial.cost for member in self.members):
            return
        best, diverse = self._sizes
        if len(self.best) < best or trial.cost < self.best[-1].cost:
            self.best = sorted([*self.best, trial], key=lambda member: member.cost)[:best]
            return
        self.diverse[trial] = self._remoteness(trial)
        if len(self.diverse) > diverse:
            del self.diverse[min(reversed(self.diverse), key=self.diverse.__getitem__)]

    def subsets(self) -> Iterator[tuple[Member, ...]]:
        """One iteration's pairs, each followed by itself with the best member added.

        The update is partly dynamic: a member that is displaced meanwhile is combined no more,
        and a newcomer waits for the next iteration.
        """
        members = self.members
        if len(members) == 1:
            yield (members[0],)
        for pair in combinations(members, 2):
            for subset in [pair] if members[0] in pair else [pair, (*pair, members[0])]:
                if all(member in self.best or member in self.diverse for member in subset):
                    yield subset
