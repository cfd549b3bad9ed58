"""What may be chosen about each published method. Defaults are the papers' where they give one."""

from dataclasses import dataclass, field, fields
from typing import Any

from solver.errors import InputError

MOST = 10**9


def _number(default: float, text: str, least: float, most: float = MOST) -> Any:
    return field(default=default, metadata={"help": text, "range": (least, most)})


def _choice(text: str, *choices: str) -> Any:
    return field(default=choices[0], metadata={"help": text, "choices": choices})


def _other(default: bool | str, text: str) -> Any:
    return field(default=default, metadata={"help": text})


@dataclass(frozen=True)
class _Checked:
    def __post_init__(self) -> None:
        for each in fields(self):
            value, choices = getattr(self, each.name), each.metadata.get("choices")
            if choices and value not in choices:
                raise InputError(f"{each.name} must be one of {', '.join(choices)}, not {value!r}.")
            least, most = each.metadata.get("range", (value, value))
            if not least <= value <= most:
                raise InputError(f"{each.name} must be from {least} to {most:,}, not {value}.")

    def _in_order(self, lower: str, higher: str) -> None:
        low, high = getattr(self, lower), getattr(self, higher)
        if low > high:
            raise InputError(f"{lower} ({low}) must not be above {higher} ({high}).")


@dataclass(frozen=True)
class ThreePhase(_Checked):
    acceptance: float = _number(0.93, "The chance of taking a rise at first.", 0.01, 0.999)
    freezing: int = _number(30, "It freezes when that chance is 2 to minus this.", 7, 1000)
    cooling: float = _number(0.95, "The ratio of one temperature to the last.", 0.01, 0.99999)
    repetitions: float = _number(1.0, "Scales the paper's moves per temperature.", 0.001, 10**6)
    idle: int = _number(20, "Cold temperatures without a gain that end a phase.", 1)
    consecutive_weight: int = _number(1, "For a student's two exams in a row.", 0, 10**6)
    same_day_weight: int = _number(1, "For a student's two exams in a day.", 0, 10**6)


@dataclass(frozen=True)
class Descent(_Checked):
    patience: int = _number(10, "Fruitless draws that end it, per exam and period.", 1, 10**6)


@dataclass(frozen=True)
class Annealing(_Checked):
    hot: float = _number(20.0, "The first temperature, in dearest pairs of exams.", 0.001)
    cold: float = _number(0.1, "The last temperature, in cheapest pairs of exams.", 0.001)
    cooling: float = _number(0.99, "The ratio of one temperature to the last.", 0.01, 0.99999)
    repetitions: int = _number(10_000, "Moves at each temperature.", 1)
    stretch: bool = _other(False, "Cool more slowly, so as to use all of the time.")

    def __post_init__(self) -> None:
        super().__post_init__()
        self._in_order("cold", "hot")


@dataclass(frozen=True)
class Diversify(Annealing):
    restarts: int = _number(2, "Runs after the first.", 0, 10_000)


@dataclass(frozen=True)
class Penalty(Annealing):
    variant: str = _choice("weighted (one phase) or staged (four stages).", "weighted", "staged")
    clash_weight: float = _number(20.0, "For a student with a clash.", 0.001)
    desk_weight: float = _number(10.0, "For a student without a desk.", 0.001)
    threshold: int = _number(50, "Staged: reheating ends past this many clashes.", 0)
    heating: float = _number(0.05, "Staged: how fast it reheats.", 0.00001, 1000)


@dataclass(frozen=True)
class Cluster(_Checked):
    alpha: str = _other("sweep", "The share of seats that clusters fill, 0 to 1, or sweep.")
    alpha_step: float = _number(0.05, "The step of the sweep.", 0.001, 1)
    span: int = _number(3, "Anchors are added until there is one to so many periods.", 1)
    improvement: str = _choice("Which gain is taken: first, best or none.", "first", "best", "none")

    def __post_init__(self) -> None:
        super().__post_init__()
        try:
            valid = all(0 <= alpha <= 1 for alpha in self.alphas)
        except ValueError:
            valid = False
        if not valid:
            raise InputError(f"alpha must be from 0 to 1, or sweep, not {self.alpha!r}.")

    @property
    def alphas(self) -> list[float]:
        if self.alpha != "sweep":
            return [float(self.alpha)]
        steps = int(1 / self.alpha_step + 1e-9)
        return [round(step * self.alpha_step, 6) for step in range(steps + 1)]


@dataclass(frozen=True)
class _Tabu(_Checked):
    shortest_tenure: int = _number(5, "The fewest iterations that a moved exam rests.", 0)
    longest_tenure: int = _number(10, "The most.", 0)
    restart: bool = _other(False, "Begin afresh if the search ends with time left.")

    def __post_init__(self) -> None:
        super().__post_init__()
        self._in_order("shortest_tenure", "longest_tenure")


@dataclass(frozen=True)
class Tabu(_Tabu):
    sample: int = _number(10, "Exams examined in an iteration; 0 for all.", 0)
    idle: int = _number(200_000, "Iterations without a gain that end a search.", 1)


@dataclass(frozen=True)
class Tandem(_Tabu):
    first_shortest_tenure: int = _number(20, "The shortest tenure of the first runner.", 0)
    first_longest_tenure: int = _number(40, "Its longest.", 0)
    lighten_after: int = _number(10, "Iterations without a fault before its weight falls.", 1)
    weigh_after: int = _number(10, "Iterations with a fault before its weight rises.", 1)
    idle: int = _number(20_000, "Iterations without a gain that end a runner's turn.", 1)

    def __post_init__(self) -> None:
        super().__post_init__()
        self._in_order("first_shortest_tenure", "first_longest_tenure")
