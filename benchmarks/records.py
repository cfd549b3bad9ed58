"""One run's figures, kept as JSON lines or CSV, and summed up in Markdown."""

import csv
import json
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import Field, asdict, dataclass, fields
from pathlib import Path
from statistics import fmean
from typing import Any

from benchmarks.instances import natural


@dataclass(frozen=True)
class Run:
    """`limit` is the seconds allowed; `wall` is what the whole command took."""

    family: str
    instance: str
    solver: str
    limit: float
    seed: int
    wall: float
    feasible: bool
    cost: int | None = None
    target: float | None = None
    seconds_to_feasible: float | None = None
    moves_a_second: float | None = None
    refereed: bool = False

    @property
    def gap(self) -> float | None:
        """Percent above the target."""
        if not self.feasible or self.cost is None or self.target is None:
            return None
        if not self.target:
            return None if self.cost else 0.0
        return 100 * (self.cost / self.target - 1)


def append(path: Path, run: Run) -> None:
    with path.open("a", encoding="utf-8", newline="") as file:
        if path.suffix != ".csv":
            print(json.dumps(asdict(run)), file=file)
            return
        writer = csv.DictWriter(file, [field.name for field in fields(Run)])
        if not file.tell():
            writer.writeheader()
        writer.writerow(asdict(run))


def load(path: Path) -> list[Run]:
    with path.open(encoding="utf-8", newline="") as file:
        if path.suffix != ".csv":
            return [Run(**json.loads(line)) for line in file if line.strip()]
        return [Run(*(_value(f, row[f.name]) for f in fields(Run))) for row in csv.DictReader(file)]


def _value(field: Field[Any], text: str) -> Any:
    return text if field.type is str else json.loads(text.lower() or "null")


def markdown(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---", *["--:"] * (len(headings) - 1)], *rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def report(runs: list[Run]) -> str:
    """A table for each family and time limit, of means over seeds, and then over instances."""
    tables: dict[tuple[str, float], list[Run]] = defaultdict(list)
    for run in runs:
        tables[run.family, run.limit].append(run)
    return "\n\n".join(
        f"{family}, {limit:g} s\n\n{_table(alike)}" for (family, limit), alike in tables.items()
    )


def _table(runs: list[Run]) -> str:
    cells: dict[tuple[str, str], list[Run]] = defaultdict(list)
    for run in sorted(runs, key=lambda run: natural(run.instance)):
        cells[run.instance, run.solver].append(run)
    rows = [[*key, *_means([seeds])] for key, seeds in cells.items()]
    for solver in dict.fromkeys(run.solver for run in runs):
        own = [seeds for (_, name), seeds in cells.items() if name == solver]
        rows.append([f"**mean of {len(own)}**", solver, *_means(own)])
    figures = ("cost", "target", "gap", "to feasible, s", "moves a second", "wall, s")
    return markdown(("instance", "solver", "feasible", *figures), rows)


def _means(instances: list[list[Run]]) -> list[str]:
    """Costs and gaps are those of the feasible runs alone."""

    def mean(figure: str, shape: str, *, feasible_only: bool = False) -> str:
        values = (
            [getattr(run, figure) for run in seeds if run.feasible or not feasible_only]
            for seeds in instances
        )
        known = ([value for value in each if value is not None] for each in values)
        means = [fmean(each) for each in known if each]
        return shape.format(fmean(means)).removesuffix(".0") if means else ""

    runs = [run for seeds in instances for run in seeds]
    return [
        f"{sum(run.feasible for run in runs)}/{len(runs)}",
        mean("cost", "{:,.1f}", feasible_only=True),
        mean("target", "{:,.1f}"),
        mean("gap", "{:.2f}%"),
        mean("seconds_to_feasible", "{:.2f}"),
        mean("moves_a_second", "{:,.0f}"),
        mean("wall", "{:.1f}"),
    ]
