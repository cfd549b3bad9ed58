"""Freezes a draft as the next published version."""

from collections.abc import Iterator
from typing import Any

from django.db import transaction

from solver.exams.solution import NOWHERE
from timetabling.models import Action, Sitting, Timetable, User, record
from timetabling.models.bulk import insert_rows
from timetabling.publishing.concerns import store_concerns
from timetabling.solving.plans import Plan, load_plan, save_plan
from timetabling.solving.snapshots import store_snapshot

_COLUMNS = (
    *("timetable_id", "student", "exam", "title", "period", "date", "start", "minutes"),
    *("room", "seat", "arranged", "note"),
)


class PublishError(Exception):
    """The draft may not be published as it is."""


@transaction.atomic
def publish(
    draft: Timetable,
    user: User | None,
    *,
    status: str = Timetable.Status.FINAL,
    rooms_released: bool = True,
    accepted_because: str = "",
) -> Timetable:
    term = draft.term
    term.lock()
    plan = load_plan(draft)
    if not plan.score.feasible and not accepted_because.strip():
        raise PublishError("This draft breaks a rule that must hold.")
    last = term.timetables.versions().values_list("version", flat=True).first() or 0
    version = Timetable.objects.create(
        term=term,
        name=draft.name,
        version=last + 1,
        snapshot=store_snapshot(term, plan.data),
        status=status,
        rooms_released=rooms_released,
        accepted_because=accepted_because.strip(),
        created_by=user,
    )
    save_plan(version, plan)
    insert_rows(Sitting, _COLUMNS, _sittings(version, plan))
    store_concerns(version, plan)
    record(term, user, Action.PUBLISH, f"Published “{draft.name}” as version {version.version}.")
    return version


def _sittings(version: Timetable, plan: Plan) -> Iterator[tuple[Any, ...]]:
    problem, solution = plan.problem, plan.solution
    rooms = {position: room.code for position, room in enumerate(problem.rooms)}
    for position, exam in enumerate(plan.data.exams):
        if solution.period[position] == NOWHERE:
            continue
        period, own = problem.periods[solution.period[position]], problem.sittings_of(position)
        when = period.code, period.start.date().isoformat(), period.start.time().isoformat()
        columns = problem.sitting_student, problem.sitting_minutes, solution.room, solution.seat
        for student, minutes, room, seat in zip(*(c[own].tolist() for c in columns), strict=True):
            who = version.pk, problem.students[student], exam.exam, exam.title
            yield *who, *when, minutes, rooms.get(room, ""), seat or None, False, ""
