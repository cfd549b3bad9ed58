"""What a caller may choose about a search."""

import dataclasses
import math
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from solver.errors import InputError

DEFAULT_SECONDS = 60.0
MOST_THREADS = 256

Parameters = TypeVar("Parameters")


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return min(len(os.sched_getaffinity(0)), MOST_THREADS)
    return min(os.cpu_count() or 1, MOST_THREADS)


@dataclass(frozen=True, kw_only=True)
class Options:
    """With `iterations` and no `seconds` the clock plays no part, so a seed repeats its result."""

    seconds: float | None = None
    iterations: int | None = None
    seed: int = 0
    threads: int = field(default_factory=available_cores)
    method: str = "auto"
    parameters: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.seconds is not None and not 0 < self.seconds < math.inf:
            raise InputError(f"seconds must be above 0, not {self.seconds}.")
        if self.iterations is not None and self.iterations < 1:
            raise InputError(f"iterations must be at least 1, not {self.iterations}.")
        if self.seed < 0:
            raise InputError(f"seed must be 0 or more, not {self.seed}.")
        if not 1 <= self.threads <= MOST_THREADS:
            raise InputError(f"threads must be from 1 to {MOST_THREADS}, not {self.threads}.")

    @property
    def time_limit(self) -> float | None:
        if self.seconds is None and self.iterations is None:
            return DEFAULT_SECONDS
        return self.seconds


def read_parameters(kind: type[Parameters], given: Mapping[str, Any]) -> Parameters:
    """Fill a method's dataclass from values that may be text, each typed as its default is."""
    defaults = {each.name: each.default for each in dataclasses.fields(kind)}  # type: ignore[arg-type]
    for name in given:
        if name not in defaults:
            known = ", ".join(defaults) or "none"
            raise InputError(f"This method has no parameter {name!r}. It has: {known}.")
    return kind(**{name: _like(defaults[name], name, value) for name, value in given.items()})


def _like(default: Any, name: str, value: Any) -> Any:
    text = str(value).strip()
    if isinstance(default, bool):
        if text.lower() not in ("yes", "true", "no", "false"):
            raise InputError(f"{name} must be yes or no, not {text!r}.")
        return text.lower() in ("yes", "true")
    try:
        converted = type(default)(text)
        if isinstance(converted, int | float) and not abs(converted) < 2**62:
            raise ValueError
    except ValueError:
        wanted = "a whole number" if isinstance(default, int) else "a number"
        raise InputError(f"{name} must be {wanted}, not {text!r}.") from None
    return converted
