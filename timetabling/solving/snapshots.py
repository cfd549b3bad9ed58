"""A term's data at one revision: read once, kept in memory, and stored when it must last."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, TypeVar, cast
from uuid import UUID

from solver.exams.problem import Problem
from timetabling.models import Snapshot, Term, Timetable
from timetabling.models.tables import register_of, tables_of
from timetabling.solving.exam_problem import Register, build_problem, positions
from timetabling.tables.packing import pack, unpack
from timetabling.tables.rows import ExamRow, StudentRow
from timetabling.tables.term import TermTables

Value = TypeVar("Value")


class Remembers:
    """For objects that never change, so that what is derived from one can stay with it."""

    def derived(self, compute: Callable[[Any], Value]) -> Value:
        """`compute(self)`, worked out once."""
        known = vars(self).setdefault("_derived", {})
        if compute not in known:
            known[compute] = compute(self)
        return cast(Value, known[compute])


@dataclass(frozen=True, eq=False)
class TermData(Remembers):
    """Shared between requests: never change what it holds. `*_at` map codes to positions."""

    revision: UUID
    tables: TermTables
    register: Register

    @cached_property
    def problem(self) -> Problem:
        return build_problem(self.tables, self.register)

    @cached_property
    def exam_at(self) -> dict[str, int]:
        return positions(exam.code for exam in self.problem.exams)

    @cached_property
    def period_at(self) -> dict[str, int]:
        return positions(period.code for period in self.problem.periods)

    @cached_property
    def room_at(self) -> dict[str, int]:
        return positions(room.code for room in self.problem.rooms)

    @property
    def student_at(self) -> dict[str, int]:
        return self.register.student_at

    @cached_property
    def students(self) -> list[StudentRow]:
        """In the problem's order."""
        known = {row.student: row for row in self.tables.students}
        return [known.get(code) or StudentRow(code) for code in self.problem.students]

    @cached_property
    def exams(self) -> list[ExamRow]:
        """In the problem's order, with courses, title and department filled in from the courses."""
        known = {row.course: row for row in self.tables.courses}
        filled = []
        for exam in self.tables.exams:
            codes = exam.courses or (exam.exam,)
            courses = [known[code] for code in codes if code in known]
            title = exam.title or next((c.title for c in courses if c.title), "")
            department = exam.department or next(
                (c.department for c in courses if c.department), ""
            )
            filled.append(exam._replace(courses=codes, title=title, department=department))
        return filled


class _Edited(Exception):
    """The term changed while it was being read."""


def current_data(term: Term) -> TermData:
    """The term's data as it stands, which may be newer than the `term` object."""
    while True:
        now = Term.objects.values_list("revision", "register_revision", "seat_by_name")
        revision, *register = now.get(pk=term.pk)
        try:
            return _read(term.pk, revision, _read_register(term.pk, *register))
        except _Edited:
            continue


def data_of(timetable: Timetable) -> TermData:
    """What a timetable is judged against: a version's own snapshot, or the term as it stands."""
    if timetable.snapshot_id is None:
        return current_data(timetable.term)
    return stored_data(Snapshot.objects.defer("packed").get(pk=timetable.snapshot_id))


def store_snapshot(term: Term, data: TermData) -> Snapshot:
    fields: dict[str, Any] = {
        "term": term,
        "seat_by_name": data.register.by_name,
        "packed": lambda: pack(data.tables),
    }
    snapshot, _ = Snapshot.objects.defer("packed").get_or_create(fields, revision=data.revision)
    return snapshot


def stored_data(snapshot: Snapshot) -> TermData:
    return _unpacked(snapshot.revision)


@lru_cache(maxsize=3)
def _read_register(term_id: int, revision: UUID, by_name: bool) -> Register:
    tables = register_of(Term(pk=term_id))
    _check_unchanged(term_id, register_revision=revision)
    return Register(tables, by_name)


@lru_cache(maxsize=3)
def _read(term_id: int, revision: UUID, register: Register) -> TermData:
    tables = tables_of(Term(pk=term_id), register.tables)
    _check_unchanged(term_id, revision=revision)
    return TermData(revision, tables, register)


def _check_unchanged(term_id: int, **revision: UUID) -> None:
    """Checking afterwards needs no lock, and so never holds up a writer."""
    if not Term.objects.filter(pk=term_id, **revision).exists():
        raise _Edited


@lru_cache(maxsize=4)
def _unpacked(revision: UUID) -> TermData:
    snapshot = Snapshot.objects.get(revision=revision)
    tables = unpack(bytes(snapshot.packed))
    return TermData(revision, tables, Register(tables, snapshot.seat_by_name))
