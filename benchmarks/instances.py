"""Finds the instances to measure, and what is known about each."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from solver.errors import InputError
from timetabling.management.terminal.formats import FORMATS


@dataclass(frozen=True)
class Case:
    path: Path
    periods: int | None = None
    target: float | None = None

    @property
    def family(self) -> str:
        return FORMATS[self.path.suffix].__name__ if self.path.suffix in FORMATS else "Term"

    @property
    def period_flags(self) -> list[str]:
        return ["--periods", str(self.periods)] if self.periods else []


def find_cases(
    paths: list[Path], targets: Path | None, column: str, periods: int | None
) -> list[Case]:
    """`targets` has the columns `file` and `column`, and `periods` for Toronto files."""
    known = _read_targets(targets, column) if targets else {}
    cases = []
    for path in (found for given in paths for found in _instances(given)):
        row = known.get(path.name, {})
        count = periods or int(row.get("periods") or 0) if path.suffix == ".stu" else None
        if count == 0:
            raise InputError(f"{path.name} needs --periods, or a row in --targets.")
        cases.append(Case(path, count, float(row[column]) if row.get(column) else None))
    return cases


def _read_targets(path: Path, column: str) -> dict[str, dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = csv.DictReader(file)
        if not {"file", column} <= set(rows.fieldnames or ()):
            raise InputError(f"{path} needs the columns file and {column}.")
        return {Path(row["file"]).name: row for row in rows}


def _is_term(path: Path) -> bool:
    return path.is_dir() and any(path.glob("periods.*"))


def _instances(path: Path) -> Iterator[Path]:
    if path.is_file() or _is_term(path):
        yield path.resolve()
        return
    found = [each for each in path.iterdir() if each.suffix in FORMATS or _is_term(each)]
    if not found:
        raise InputError(f"{path} holds no instances.")
    yield from sorted((each.resolve() for each in found), key=lambda each: natural(each.name))


def natural(name: str) -> str:
    """A key by which set2 comes before set10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), name)
