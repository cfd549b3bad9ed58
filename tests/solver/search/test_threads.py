import threading
import time

import pytest

from solver.search.kernels.randomness import new_stream
from solver.search.options import Options
from solver.search.outcomes import Stage
from solver.search.threads import Standing, run_searches


def cost_from_stream(budget, stream):
    cost = int(stream[0] % 1000)
    while True:
        budget.spend(1)
        yield Standing(Stage.IMPROVE, 0, cost, lambda: f"costs {cost}")
        if budget.over:
            return
        time.sleep(0.001)


def test_more_threads_are_never_worse_and_a_seed_repeats():
    outcomes = [
        run_searches(cost_from_stream, Options(iterations=3, seed=5, threads=threads))
        for threads in (1, 6, 6)
    ]
    one, six, again = (outcome.best for outcome in outcomes)
    assert again.build() == six.build() == f"costs {six.cost}"
    costs = [int(new_stream(5, thread)[0] % 1000) for thread in range(6)]
    assert (one.cost, six.cost) == (costs[0], min(costs))
    assert six.cost < one.cost
    assert [outcome.moves for outcome in outcomes] == [3, 18, 18]


def test_callbacks_run_on_the_calling_thread_and_stop_keeps_the_best():
    callers, reports = set(), []

    def should_stop():
        callers.add(threading.get_ident())
        return any(report.best for report in reports)

    outcome = run_searches(
        cost_from_stream,
        Options(seconds=3600, threads=2),
        on_progress=reports.append,
        should_stop=should_stop,
    )
    assert callers == {threading.get_ident()}
    assert reports[-1].cost == outcome.best.cost
    assert outcome.seconds_to_feasible is not None


def test_a_failing_search_ends_the_others():
    first = threading.Lock()

    def search(budget, stream):
        if first.acquire(blocking=False):
            raise ZeroDivisionError
        yield from cost_from_stream(budget, stream)

    with pytest.raises(ZeroDivisionError):
        run_searches(search, Options(seconds=3600, threads=3))


def test_an_interrupt_leaves_no_thread_behind():
    def interrupt(progress):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_searches(cost_from_stream, Options(seconds=3600, threads=2), on_progress=interrupt)
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("search")]


def test_setting_up_counts_toward_the_time_limit():
    outcome = run_searches(cost_from_stream, Options(seconds=3600, threads=1), head_start=3600)
    assert outcome.moves == 1
