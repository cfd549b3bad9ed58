"""What may be chosen about scatter search."""

from dataclasses import dataclass

from solver.teaching.limits import check


@dataclass(frozen=True)
class Parameters:
    """The first four defaults are the thesis's. For the last three, its values are 2, 0 and 0.

    `effort` is the moves that one improvement tries for each lecture; 0 fits it to the budget.
    `warmth` scales, in percent, the rises in cost that an improvement accepts on its way down.
    `relaxed` is the percentage of the search that leaves room stability out.
    """

    population: int = 100
    best: int = 10
    diverse: int = 10
    idle: int = 20
    effort: int = 0
    warmth: int = 100
    relaxed: int = 90

    def __post_init__(self) -> None:
        check("population", self.population, 1_000, least=2)
        check("best", self.best, self.population, least=1)
        check("diverse", self.diverse, self.population - self.best)
        check("idle", self.idle, 1_000_000, least=1)
        check("effort", self.effort, 1_000_000)
        check("warmth", self.warmth, 1_000)
        check("relaxed", self.relaxed, 99)
