"""A breach of a rule as data, and the rules' names as people read them."""

from dataclasses import dataclass

HARD_RULES = {
    "lectures": "Lectures not placed",
    "conflicts": "A teacher or curriculum in two places",
    "room_occupation": "Two lectures in one room",
    "availability": "Lectures at an unavailable time",
    "room_suitability": "Lectures in an unsuitable room",
    "unusable_line": "Repeated or unusable entries",
}
SOFT_RULES = {
    "room_capacity": "Students without a seat",
    "min_working_days": "Courses on too few days",
    "curriculum_compactness": "Isolated lectures",
    "room_stability": "Changes of room",
    "preferred_times": "Lectures outside a teacher's preferred times",
    "preferred_rooms": "Lectures outside a teacher's preferred rooms",
}


@dataclass(frozen=True, slots=True)
class Violation:
    """`count` is in the rule's own unit, and `cost` is that weighed; a hard rule has no cost.

    `message` names courses, rooms, teachers and curricula by code. It leaves out the time, which
    is in `period`, since only the caller knows what the periods are called.
    """

    rule: str
    message: str
    count: int = 1
    cost: int = 0
    courses: tuple[int, ...] = ()
    lectures: tuple[int, ...] = ()
    period: int | None = None
    room: int | None = None
    teachers: tuple[int, ...] = ()
    curricula: tuple[int, ...] = ()

    @property
    def hard(self) -> bool:
        return self.rule in HARD_RULES


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
