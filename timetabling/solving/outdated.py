"""Whether the term has changed in a way that bears on a published version."""

from timetabling.models import Kind, Term, Timetable
from timetabling.models.teaching_tables import TEACHING_MODELS
from timetabling.solving.snapshots import TermData, current_data, data_of
from timetabling.solving.teaching.data import week_of

_SHARED = {"rooms", "students", "enrolments"}


def data_changed(term: Term, version: Timetable) -> bool:
    """Lectures are no change to the exams, nor exams to the week, nor invigilators to either."""
    if version.scored_revision == term.revision:
        return False
    return _basis(current_data(term), version.kind) != _basis(data_of(version), version.kind)


def _basis(data: TermData, kind: str) -> dict[str, object]:
    """Of the courses, only those count that are examined, or else taught."""
    tables = vars(data.tables)
    if kind == Kind.TEACHING:
        own = {name: tables[name] for name in _SHARED.union(TEACHING_MODELS)}
        return own | {"courses": week_of(data).courses}
    own = {name: rows for name, rows in tables.items() if name not in TEACHING_MODELS}
    return own | {"courses": data.exams}
