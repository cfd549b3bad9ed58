"""The main run: cools one or several timetables stage by stage, from coarse levels to the whole."""

import math
from collections.abc import Iterator
from statistics import fmean

from solver.exams.engine.construct import refill
from solver.exams.engine.cooling import cool, favour_heavy, set_moves
from solver.exams.engine.levels import Levels
from solver.exams.engine.model import Snapshot
from solver.exams.engine.pressure import Pressure
from solver.exams.engine.search import Search
from solver.exams.engine.stages import Stage
from solver.search.budget import Budget

SURVIVORS = 0.75


def run_stages(
    search: Search, levels: Levels, stages: list[Stage], budget: Budget, pressure: Pressure | None
) -> Iterator[None]:
    """After each stage, copies of the best timetables replace the worst."""
    population, current = [search.best()], search
    for index, stage in enumerate(stages):
        if budget.over or search.is_perfect:
            return
        if stage.blocks != current.model.active.sum():
            current = search.on_level(levels.with_count(stage.blocks))
            set_moves(current)
        favour_heavy(current, levels.heat.stake, stage.hot)
        began = budget.used
        span = (1 - began) * stage.share / sum(later.share for later in stages[index:])
        results: list[tuple[float, Snapshot]] = []
        for replica in range(stage.replicas):
            until = min(1.0, began + span * (replica + 1) / stage.replicas)
            mend = pressure is not None and pressure.is_spent(budget.used)
            yield from _enter(current, population[replica % len(population)], search, budget, mend)
            costs = [current.weighed_cost]
            for _ in cool(current, budget, stage.hot, stage.cold, until):
                if pressure is not None:
                    pressure.adjust(current, budget.used)
                costs.append(current.weighed_cost)
                yield
            results.append((fmean(costs[len(costs) // 2 :]), current.now()))
            if budget.stopped:
                return
        results.sort(key=lambda result: result[0])
        population = [snapshot for _, snapshot in results[: math.ceil(SURVIVORS * len(results))]]


def _enter(
    current: Search, snapshot: Snapshot, whole: Search, budget: Budget, mend: bool
) -> Iterator[None]:
    """Take up a timetable on this level, or else the best so far if the rest will not fit in."""
    seat_price = current.state.tactics.seat_price
    current.be_strict()
    current.restore(snapshot)
    if mend and current.state.overfull:
        current.restore(current.now(), without=current.overfull_blocks())
    yield from refill(current, budget)
    if current.waiting().count or current.rules_broken > whole.state.best.broken:
        current.restore(whole.best())
    if not mend:
        current.state.tactics.seat_price = seat_price
