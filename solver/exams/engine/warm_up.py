"""Compiles the engine's kernels, or loads them from the cache, before any clock starts."""

from datetime import datetime, timedelta

from solver.exams.engine.model import Model
from solver.exams.engine.search import Search
from solver.exams.kernels.annealing import anneal
from solver.exams.kernels.best import save
from solver.exams.kernels.homing import lock_rooms, undo_idle_changes
from solver.exams.kernels.placing import keep_homes, place_anyhow, place_waiting
from solver.exams.kernels.state import count_broken, count_cost
from solver.exams.problem import Exam, Period, Problem, Room, Rule
from solver.search.kernels.randomness import new_stream

TINY = Problem(
    periods=tuple(Period(f"P{n}", datetime(2000, 1, 3, 9) + timedelta(n), 120) for n in range(4)),
    exams=(Exam("A", 60, (0, 1)), Exam("B", 90, (1, 2)), Exam("C", 60, (2,))),
    students=("1", "2", "3"),
    rooms=(Room("R1", 2), Room("R2", 3)),
    rules=(Rule("proximity", 1),),
)


def warm_up_engine() -> None:
    """Call each kernel that Python calls. Their types are the same for every problem."""
    search = Search(Model(TINY), new_stream(0))
    state, queue = search.state, search.waiting()
    keep_homes(state, queue)
    place_waiting(state, queue, 1)
    place_anyhow(state, queue)
    save(state)
    search.restore(search.best())
    lock_rooms(state, 0)
    anneal(state, 0)
    count_broken(state)
    count_cost(state)
    undo_idle_changes(state)
