"""What diagnosis finds in a problem before any search."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    """`impossible` findings rule out a feasible timetable; the others are warnings.

    `table` is where the remedy is applied, and `subjects` are the codes of the exams or
    courses concerned.
    """

    kind: str
    message: str
    remedy: str
    table: str
    subjects: tuple[str, ...] = ()
    impossible: bool = True
