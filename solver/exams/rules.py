"""The one catalogue of rules, fixed checks, adjustments and links, with their plain names.

A new pair rule is one more entry in `RULES`: the models, importer, search and pages read it here.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError
from solver.exams.problem import Indices, Problem, Rule

UNITS = ("hours", "days", "periods")


class Kind(StrEnum):
    """What a rule looks at, which decides how it is counted."""

    CLASH = "clash"
    PAIR = "pair"
    HALF_DAY = "half_day"
    OVERLOAD = "overload"
    LARGE_LATE = "large_late"
    ROOM = "room"


@dataclass(frozen=True)
class Apart:
    """How far apart every two periods are. Each array has shape (periods, periods)."""

    periods: NDArray[np.int64]
    days: NDArray[np.int64]
    same_half: NDArray[np.bool_]


@dataclass(frozen=True)
class RuleType:
    """`title` states the wish and `label` names one violation; `help` says what is counted.

    `takes` lists the parameters needed, of count, span and unit. A `personal` rule weighs only
    the students who have the adjustment of the same name. `pairs` gives a pair rule's counts.
    """

    name: str
    kind: Kind
    title: str
    label: str
    help: str
    takes: tuple[str, ...] = ()
    personal: bool = False
    pairs: Callable[[Apart, Rule], NDArray[Any]] | None = None


_RULES = (
    RuleType(
        "clash",
        Kind.CLASH,
        "Avoid two exams at once",
        "Two exams at once",
        "Two of a student's exams overlap, extra time included.",
    ),
    RuleType(
        "consecutive",
        Kind.PAIR,
        "Avoid two exams in a row",
        "Two exams in a row",
        "Two of a student's exams are in adjacent periods, whatever lies between them.",
        pairs=lambda apart, _: apart.periods == 1,
    ),
    RuleType(
        "back_to_back",
        Kind.PAIR,
        "Avoid two exams in a row on one day",
        "Two exams in a row on one day",
        "Two of a student's exams are in adjacent periods of one date.",
        pairs=lambda apart, _: (apart.periods == 1) & (apart.days == 0),
    ),
    RuleType(
        "back_to_back_no_lunch",
        Kind.PAIR,
        "Avoid two exams in a row with no lunch break",
        "Two exams in a row with no lunch break",
        "Two of a student's exams are in adjacent periods of one morning or one afternoon.",
        pairs=lambda apart, _: (apart.periods == 1) & (apart.days == 0) & apart.same_half,
    ),
    RuleType(
        "overnight",
        Kind.PAIR,
        "Avoid a late exam followed by an early one",
        "Last exam of one day and first of the next",
        "Two of a student's exams are in adjacent periods on successive dates.",
        pairs=lambda apart, _: (apart.periods == 1) & (apart.days == 1),
    ),
    RuleType(
        "same_day",
        Kind.PAIR,
        "Avoid two exams in a day",
        "Two exams in a day",
        "Two of a student's exams are on one date.",
        pairs=lambda apart, _: apart.days == 0,
    ),
    RuleType(
        "same_day_apart",
        Kind.PAIR,
        "Avoid two exams in a day with a gap between",
        "Two exams in a day with a gap between",
        "Two of a student's exams are on one date, in periods that are not adjacent.",
        pairs=lambda apart, _: (apart.days == 0) & (apart.periods > 1),
    ),
    RuleType(
        "spread",
        Kind.PAIR,
        "Spread each student's exams",
        "Two exams close together",
        "Two of a student's exams are at most span periods apart.",
        takes=("span",),
        pairs=lambda apart, rule: apart.periods <= rule.span,
    ),
    RuleType(
        "proximity",
        Kind.PAIR,
        "Spread exams, the closer the costlier",
        "Two exams within five periods",
        "Counts 16, 8, 4, 2 or 1 where two of a student's exams are 1 to 5 periods apart.",
        pairs=lambda apart, _: 32 >> np.minimum(apart.periods, 6),
    ),
    RuleType(
        "overload",
        Kind.OVERLOAD,
        "Avoid too many exams in a short time",
        "Too many exams in a short time",
        "A student starts count exams within less than span hours, days or periods.",
        takes=("count", "span", "unit"),
    ),
    RuleType(
        "mornings_only",
        Kind.HALF_DAY,
        "Honour mornings-only adjustments",
        "Afternoon exam despite mornings only",
        "A student who should sit only in the morning has an exam that starts at noon or later.",
        personal=True,
    ),
    RuleType(
        "afternoons_only",
        Kind.HALF_DAY,
        "Honour afternoons-only adjustments",
        "Morning exam despite afternoons only",
        "A student who should sit only in the afternoon has an exam that starts before noon.",
        personal=True,
    ),
    RuleType(
        "no_two_in_a_day",
        Kind.PAIR,
        "Honour one-exam-a-day adjustments",
        "Two exams in a day despite an adjustment",
        "A student who should sit one exam a day has two on one date.",
        personal=True,
        pairs=lambda apart, _: apart.days == 0,
    ),
    RuleType(
        "no_consecutive",
        Kind.PAIR,
        "Honour no-two-in-a-row adjustments",
        "Two exams in a row despite an adjustment",
        "A student who should rest between exams has two in adjacent periods.",
        personal=True,
        pairs=lambda apart, _: apart.periods == 1,
    ),
    RuleType(
        "large_late",
        Kind.LARGE_LATE,
        "Hold large exams early",
        "Large exam held late",
        "One of the count largest exams is in the last span periods.",
        takes=("count", "span"),
    ),
    RuleType(
        "mixed_lengths",
        Kind.ROOM,
        "Avoid exams of different lengths in one room",
        "Different lengths in one room",
        "Counts each exam length after the first in a room and period.",
    ),
    RuleType(
        "split",
        Kind.ROOM,
        "Keep each exam in one room",
        "Exam split over rooms",
        "Counts each of an exam's main rooms after the first.",
    ),
    RuleType(
        "split_sites",
        Kind.ROOM,
        "Keep each exam on one site",
        "Exam split over sites",
        "Counts each site of an exam's main rooms after the first.",
    ),
)
RULES = {rule.name: rule for rule in _RULES}

# What is always hard, with the label of one violation.
CHECKS = {
    "unseated": "Exam not placed",
    "stray_sitting": "Sitting that matches no enrolment, period or room",
    "exam_in_two_periods": "Exam held in two periods",
    "period_too_short": "Exam longer than its period",
    "period_seats": "More sittings than the period allows",
    "unavailable": "Exam when a student is unavailable",
    "before": "Exam not before the one it must precede",
    "directly_before": "Exam not directly before the one it must precede",
    "same_period": "Linked exams in different periods",
    "different_period": "Exams together that must be apart",
    "room_type": "Wrong type of room",
    "room_closed": "Room closed",
    "no_such_seat": "Not enough seats in the room",
    "seat_taken": "Seat given to two students at once",
    "max_rooms": "Exam in more rooms than allowed",
    "exclusive": "Room shared with an exam that must be alone",
    "request": "Request not met",
}

# Costs that come from the tables and not from a rule. A numeric request is a cost too.
PENALTIES = {"period": "Unpopular period used", "room": "Unpopular room used"}

RELATIONS = {
    "before": "before",
    "directly_before": "directly before",
    "same_period": "in the same period as",
    "different_period": "in a different period from",
}


@dataclass(frozen=True)
class AdjustmentType:
    """`value` says what the value column holds, and is empty where the kind takes none."""

    name: str
    label: str
    value: str = ""


_ADJUSTMENTS = (
    AdjustmentType("extra_time", "Extra time", "percent"),
    AdjustmentType("rest_breaks", "Rest breaks", "minutes an hour"),
    AdjustmentType("room_type", "Separate room", "a room type"),
    AdjustmentType("unavailable", "Unavailable", "a period or a date"),
    AdjustmentType("mornings_only", "Mornings only"),
    AdjustmentType("afternoons_only", "Afternoons only"),
    AdjustmentType("no_two_in_a_day", "One exam a day"),
    AdjustmentType("no_consecutive", "No two exams in a row"),
)
ADJUSTMENTS = {kind.name: kind for kind in _ADJUSTMENTS}


def rule_type(rule: Rule) -> RuleType:
    if rule.name not in RULES:
        raise InputError(f"There is no rule {rule.name!r}. The rules are: {', '.join(RULES)}.")
    return RULES[rule.name]


def label(name: str) -> str:
    """A violation in plain words, for any key of a score's `hard` or `soft`."""
    if name in RULES:
        return RULES[name].label
    return CHECKS.get(name) or PENALTIES.get(name) or name.replace("_", " ").capitalize()


def link_holds(relation: str, gap: int) -> bool:
    """`gap` is the other exam's period less the exam's own."""
    match relation:
        case "before":
            return gap > 0
        case "directly_before":
            return gap == 1
        case "same_period":
            return gap == 0
    return gap != 0


def pair_matrix(problem: Problem, rule: Rule) -> Indices:
    """What one student adds to a pair rule's count for two periods: symmetric, diagonal zero."""
    pairs = rule_type(rule).pairs
    if pairs is None:
        raise ValueError(f"{rule.name} is not a pair rule")
    index, day = period_positions(problem, "periods"), period_positions(problem, "days")
    morning = np.array([period.morning for period in problem.periods], np.bool_)
    apart = Apart(abs(index[:, None] - index), abs(day[:, None] - day), morning[:, None] == morning)
    return np.where(apart.periods > 0, pairs(apart, rule), 0).astype(np.int32)


def wrong_half(problem: Problem, rule: Rule) -> NDArray[np.bool_]:
    """For each period, whether it breaks `mornings_only` or `afternoons_only`."""
    wanted = rule.name == "mornings_only"
    return np.array([period.morning != wanted for period in problem.periods], np.bool_)


def period_positions(problem: Problem, unit: str) -> NDArray[np.int64]:
    """Where each period starts on one of `UNITS`' scales. Hours are counted in minutes."""
    if unit == "periods":
        return np.arange(len(problem.periods), dtype=np.int64)
    if unit == "days":
        return np.array([period.day for period in problem.periods], np.int64)
    minutes = [p.day * 1440 + p.start.hour * 60 + p.start.minute for p in problem.periods]
    return np.array(minutes, np.int64)


def overload_reach(rule: Rule) -> int:
    """A run is an overload when its ends are less than this apart, in `period_positions`."""
    return rule.span * 60 if rule.unit == "hours" else rule.span


def largest_exams(problem: Problem, rule: Rule) -> NDArray[np.intp]:
    """The exams that `large_late` weighs. Ties go in table order."""
    return np.argsort(-problem.sizes, kind="stable")[: rule.count]


def weighed_students(problem: Problem, rule: Rule) -> NDArray[np.bool_]:
    """For each student, whether the rule applies to them."""
    personal = rule_type(rule).personal
    weighed = np.full(len(problem.students), not personal)
    if personal:
        weighed[[s for s, needs in problem.adjustments.items() if rule.name in needs.wishes]] = True
    return weighed
