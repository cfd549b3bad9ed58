"""The methods of the four papers. Each is a module with a `search`, imported when it is chosen."""

from importlib import import_module
from typing import Any

from solver.exams.methods import parameters
from solver.exams.methods.method import Method, NoParameters
from solver.exams.problem import Problem
from solver.exams.solution import Solution, Start
from solver.search.threads import Search


def _method(name: str, title: str, kind: type, *, random: bool = True) -> Method:
    def prepare(problem: Problem, start: Start | None, chosen: Any) -> Search[Solution]:
        from solver.exams.methods.running import Run

        module = import_module(f"{__package__}.{name.replace('-', '_')}")
        return Run(problem, start, lambda board: module.search(board, chosen), random)

    return Method(name, title, kind, prepare, _warm_up)


def _warm_up() -> None:
    from solver.exams.methods.warm_up import warm_up_methods

    warm_up_methods()


METHODS = (
    _method("three-phase", "Three-phase annealing (Mansour et al.)", parameters.ThreePhase),
    _method("greedy", "Greedy (Thompson and Dowsland)", NoParameters, random=False),
    _method("descent", "Random descent (Thompson and Dowsland)", parameters.Descent),
    _method("anneal", "Two-phase annealing (Thompson and Dowsland)", parameters.Annealing),
    _method("kempe", "Kempe-chain annealing (Thompson and Dowsland)", parameters.Annealing),
    _method("diversify", "Annealing with restarts (Thompson and Dowsland)", parameters.Diversify),
    _method("penalty", "Annealing with penalties (Thompson and Dowsland)", parameters.Penalty),
    _method("cluster", "Clusters (Schutman)", parameters.Cluster, random=False),
    _method("tabu", "Tabu search (Di Gaspero and Schaerf)", parameters.Tabu),
    _method("tandem", "Tandem tabu search (Di Gaspero and Schaerf)", parameters.Tandem),
)
