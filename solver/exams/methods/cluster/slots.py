"""Who has which room in which period. A *paper* is the students of one exam in one room."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.exams.engine.arrays import Numbers, starts
from solver.exams.engine.parts import build_parts
from solver.exams.methods.board import Board, open_seats
from solver.exams.problem import Indices
from solver.exams.solution import NOWHERE

# A term with neither rooms nor seat limits is given this many times the seats that it needs.
SPARE = 2
NO_SPACE = -1
Some = int | slice | Numbers


@dataclass(frozen=True)
class _Paper:
    block: int
    sittings: Numbers
    rooms: list[int]
    minutes: int = 0
    exclusive: bool = False


def _papers(board: Board) -> list[_Paper]:
    """Block by block. Only an exam too large for every room is split."""
    problem = board.problem
    if not problem.rooms:
        return [_Paper(at, np.arange(size), [0]) for at, size in enumerate(board.blocks.size)]
    one_length = any(rule.name == "mixed_lengths" and rule.hard for rule in problem.rules)
    papers = []
    for part in build_parts(problem, board.blocks, board.model.prices):
        exam, left = problem.exams[part.exam], part.sittings
        minutes, exclusive = exam.minutes * one_length * part.main, exam.exclusive and part.main
        for seats in reversed(part.menu.seats):
            papers.append(_Paper(part.block, left[:seats], part.menu.rooms, minutes, exclusive))
            if not len(left := left[seats:]):
                break
    return papers


class Slots:
    """Places blocks on the board. A term without rooms has one in each period, with its desks."""

    def __init__(self, board: Board) -> None:
        self.board, self.papers = board, _papers(board)
        self.seats = open_seats(board.problem)
        if not board.problem.rooms:
            sizes = board.blocks.size
            ample = max(sizes.max(), math.ceil(SPARE * sizes.sum() / board.periods))
            desks = [ample if each.seats is None else each.seats for each in board.problem.periods]
            self.seats = np.array(desks, np.int64)[:, None]
        self.first = starts([paper.block for paper in self.papers], len(board.blocks))
        self.size = np.array([len(paper.sittings) for paper in self.papers], np.int64)
        self.minutes = np.array([paper.minutes for paper in self.papers], np.int64)
        self.exclusive = np.array([paper.exclusive for paper in self.papers], np.bool_)
        self.suits = np.zeros((len(self.papers), self.seats.shape[1]), np.bool_)
        for row, paper in zip(self.suits, self.papers, strict=True):
            row[paper.rooms] = True
        self.clear()

    def clear(self) -> None:
        self.board.clear()
        self.room = np.full(len(self.papers), NOWHERE)
        self.free = self.seats.copy()
        self.held = np.zeros_like(self.seats)
        self.length = np.zeros_like(self.seats)
        self.reserved = np.zeros(self.seats.shape, np.bool_)

    def papers_of(self, block: int) -> range:
        return range(self.first[block], self.first[block + 1])

    def space(self, paper: Some, period: Some, room: Some = slice(None)) -> NDArray[np.int64]:
        """The free seats where a paper could go, and NO_SPACE elsewhere."""
        free, length = self.free[period, room], self.length[period, room]
        minutes = self.minutes[paper]
        shares = ~self.reserved[period, room] & ~self.exclusive[paper]
        shares &= (length == minutes) | (length * minutes == 0)
        fits = self.suits[paper, room] & (free >= self.size[paper]) & (self.seats[period, room] > 0)
        return np.where(fits & (shares | (self.held[period, room] == 0)), free, NO_SPACE)

    def place(self, block: int, period: int, first_room: int | None = None) -> bool:
        """Give an unplaced block the rooms with the most space, if the period has any for it."""
        board = self.board
        if board.state.load[period] + board.graph.size[block] > board.graph.cap[period]:
            return False
        for paper in self.papers_of(block):
            space = self.space(paper, period)
            room = int(space.argmax()) if first_room is None else first_room
            if space[room] == NO_SPACE:
                self._release(block, period)
                return False
            self._book(paper, period, room)
            first_room = None
        board.put(block, period)
        return True

    def lift(self, block: int) -> tuple[int, list[int]]:
        """Returns the period and rooms that it had, for `put_back`."""
        period, rooms = int(self.board.period[block]), self.room[self.papers_of(block)].tolist()
        self._release(block, period)
        self.board.put(block, self.board.periods)
        return period, rooms

    def put_back(self, block: int, period: int, rooms: list[int]) -> None:
        for paper, room in zip(self.papers_of(block), rooms, strict=True):
            if room != NOWHERE:
                self._book(paper, period, room)
        self.board.put(block, period)

    def restore(self, period: Indices, room: Numbers) -> None:
        self.clear()
        for block in np.flatnonzero(period != self.board.periods).tolist():
            self.put_back(block, period[block], room[self.papers_of(block)].tolist())

    def write_rooms(self) -> None:
        if self.board.problem.rooms:
            for paper, room in zip(self.papers, self.room, strict=True):
                self.board.room[paper.sittings] = room

    def _book(self, paper: int, period: int, room: int) -> None:
        self.room[paper] = room
        self.free[period, room] -= self.size[paper]
        self.held[period, room] += 1
        self.length[period, room] = max(self.length[period, room], self.minutes[paper])
        self.reserved[period, room] |= self.exclusive[paper]

    def _release(self, block: int, period: int) -> None:
        for paper in self.papers_of(block):
            room, self.room[paper] = self.room[paper], NOWHERE
            if room != NOWHERE:
                self.free[period, room] += self.size[paper]
                self.held[period, room] -= 1
                if not self.held[period, room]:
                    self.length[period, room] = self.reserved[period, room] = 0
