"""An invented term of the size of Mansour, Tarhini and Ishakian's first, which is unpublished."""

from datetime import datetime, timedelta

import numpy as np

from solver.exams import Exam, Period, Problem, Room, Rule

EXAMS, STUDENTS, ENROLMENTS, PERIODS_A_DAY = 336, 2456, 9550, 4
ROOM_SEATS = (200, 150, 120, 100, 80, 80, 60, 60, 60, *[50] * 4, *[40] * 4, *[30] * 4)
# Each student belongs to one programme, and takes this share of their courses outside it.
PROGRAMMES, ELECTIVE_SHARE = 24, 0.25


def mansour_term(periods: int, seed: int) -> Problem:
    """A seed has the same enrolments for any number of periods. Clashes are weighted, not hard."""
    random = np.random.default_rng(seed)
    popularity = np.minimum(random.lognormal(0, 0.7, EXAMS), 6)
    programme = np.arange(EXAMS) % PROGRAMMES
    loads = 1 + random.multivariate_hypergeometric([5] * STUDENTS, ENROLMENTS - STUDENTS)
    sitters: list[list[int]] = [[] for _ in range(EXAMS)]
    for student, load in enumerate(loads):
        own = popularity * (programme == student % PROGRAMMES)
        chance = (1 - ELECTIVE_SHARE) * own / own.sum()
        chance += ELECTIVE_SHARE * popularity / popularity.sum()
        for exam in random.choice(EXAMS, load, replace=False, p=chance):
            sitters[exam].append(student)
    first = datetime(2003, 1, 20, 8)
    starts = (divmod(period, PERIODS_A_DAY) for period in range(periods))
    return Problem(
        periods=tuple(
            Period(f"D{day + 1}.{slot + 1}", first + timedelta(days=day, hours=3 * slot), 120)
            for day, slot in starts
        ),
        exams=tuple(Exam(f"E{at + 1}", 120, tuple(each)) for at, each in enumerate(sitters)),
        students=tuple(f"S{student + 1}" for student in range(STUDENTS)),
        rooms=tuple(Room(f"R{at + 1}", seats) for at, seats in enumerate(ROOM_SEATS)),
        rules=(Rule("clash", 1000), Rule("consecutive", 1), Rule("same_day", 1)),
    )
