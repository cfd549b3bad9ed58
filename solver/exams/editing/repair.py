"""Mends a timetable after its data has changed, leaving alone all that it can."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace

from solver.exams.editing.board import Board
from solver.exams.editing.chains import Chain, ChainSearch
from solver.exams.editing.rooms import RoomChooser
from solver.exams.problem import Problem
from solver.exams.rules import RULES, Kind
from solver.exams.score import Violation, score
from solver.exams.solution import Solution

# In exams tried: for the whole repair, and for one exam.
EFFORT, EFFORT_EACH = 1500, 40
MOST_CANDIDATES = 6
ROOM_CHECKS = {"room_type", "room_closed", "no_such_seat", "seat_taken", "max_rooms", "exclusive"}


def about_rooms(found: Violation) -> bool:
    """Whether other rooms in the same period might mend it."""
    if found.rule == "unseated":
        return found.period is not None
    if found.rule == "request":
        return found.room is not None
    return found.rule in ROOM_CHECKS or (
        found.rule in RULES and RULES[found.rule].kind is Kind.ROOM
    )


def faults(problem: Problem, solution: Solution) -> list[Violation]:
    """Hard violations, and clashes whatever their weight, also of students who have no room."""
    whole = score(problem, solution)
    times = score(replace(problem, rooms=()), solution) if "unseated" in whole.hard else whole
    timing = (each for each in times.hard_violations if each.rule != "clash")
    return [
        *times.violations_of("clash"),
        *(each for each in timing if not about_rooms(each)),
        *(each for each in whole.hard_violations if about_rooms(each)),
    ]


def repair(board: Board, pinned: Collection[int], matters: Callable[[Violation], bool]) -> Solution:
    """Mend the faults that matter: by rooms first, then by moving the smallest exams that serve.

    The effort is bounded, so some may remain. Pinned exams keep their periods.
    """
    mender = _Mender(board.copy(), pinned)
    found = list(filter(matters, faults(board.problem, board.first)))
    mender.mend_rooms(found)
    mender.mend_times(each for each in found if not about_rooms(each))
    return mender.board.solution()


class _Mender:
    def __init__(self, board: Board, pinned: Collection[int]) -> None:
        self.board, self.pinned, self.effort = board, pinned, EFFORT
        self.sizes = board.problem.sizes

    def mend_rooms(self, found: list[Violation]) -> None:
        # The smallest first: in an overfull room, the first to be seated again gives way.
        exams = {exam for each in found if about_rooms(each) for exam in each.exams}
        homeless = [exam for exam in self._smallest(exams) if not self._reseat(exam)]
        for exam in reversed(homeless):
            period = int(self.board.period[exam])
            if self._reseat(exam):
                continue
            chains = [self._search(ChainSearch.into, exam, period)]
            if exam not in self.pinned:
                chains.append(self._search(ChainSearch.anywhere, exam, 1))
            self._take_best(chains)

    def mend_times(self, found: Iterable[Violation]) -> None:
        for each in found:
            while self.effort > 0 and self._persists(each):
                exams = self._smallest(set(each.exams) - set(self.pinned))[:MOST_CANDIDATES]
                if not self._take_best(self._ways_out(exams)):
                    break

    def _ways_out(self, exams: list[int]) -> list[Chain | None]:
        chains: list[Chain | None] = []
        for exam in exams:
            if any(chain and chain.disturbed <= self.sizes[exam] for chain in chains):
                break
            chain = self._search(ChainSearch.anywhere, exam, 1)
            if chain and (chain.board.period != self.board.period).any():
                chains.append(chain)
        return chains

    def _persists(self, found: Violation) -> bool:
        """Moves break nothing, so a fault is gone once one of its exams has moved."""
        board, exams = self.board, list(found.exams)
        if found.rule == "period_seats" and found.period is not None:
            return board.sittings[found.period] > (board.problem.periods[found.period].seats or 0)
        return bool((board.period[exams] == board.first.period[exams]).all())

    def _reseat(self, exam: int) -> bool:
        """Keep all who can stay in their rooms, unless only quite other rooms take everybody."""
        board = self.board
        period, kept = int(board.period[exam]), board.room[board.own(exam)]
        board.lift(exam)
        chooser = RoomChooser(board, exam)
        rooming = chooser.choose(period, kept)
        if rooming.unseated and not (afresh := chooser.choose(period)).unseated:
            rooming = afresh
        board.put(exam, period, rooming.room)
        return not rooming.unseated

    def _search(self, how: Callable[..., Chain | None], exam: int, where: int) -> Chain | None:
        effort = min(self.effort, EFFORT_EACH)
        search = ChainSearch(self.pinned, effort)
        chain = how(search, self.board, exam, where)
        self.effort -= effort - search.effort
        return chain

    def _take_best(self, chains: Iterable[Chain | None]) -> bool:
        def harm(chain: Chain) -> tuple[int, int]:
            """A new time is worse than a new room."""
            moved = chain.board.period != self.board.period
            return int(self.sizes[moved].sum()), chain.disturbed

        if best := min(filter(None, chains), key=harm, default=None):
            self.board = best.board
        return best is not None

    def _smallest(self, exams: Iterable[int]) -> list[int]:
        return sorted(exams, key=lambda exam: (self.sizes[exam], exam))
