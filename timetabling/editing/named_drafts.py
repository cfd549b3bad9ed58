"""Starting, copying, renaming and deleting a term's exam drafts."""

from django.core.exceptions import ValidationError
from django.db import transaction

from solver.exams.solution import Solution
from timetabling.models import Action, Term, Timetable, User, record
from timetabling.models.terms import TEXT_LENGTH
from timetabling.solving.plans import Plan, create_draft, load_plan
from timetabling.solving.snapshots import current_data


def free_name(term: Term, wanted: str) -> str:
    """`wanted`, with a number after it if a draft already has that name."""
    wanted = " ".join(wanted.split())[: TEXT_LENGTH - 10]
    taken = set(term.timetables.drafts().values_list("name", flat=True))
    numbered = (f"{wanted} {number}" for number in range(2, len(taken) + 3))
    return next(name for name in (wanted, *numbered) if name not in taken)


@transaction.atomic
def start_empty_draft(term: Term, user: User | None) -> Timetable:
    data = current_data(term)
    plan = Plan(data, Solution.blank(data.problem))
    draft = create_draft(term, free_name(term, "By hand"), plan, user)
    record(term, user, Action.MOVE, f"Started the empty draft “{draft.name}”.")
    return draft


@transaction.atomic
def copy_draft(source: Timetable, user: User | None) -> Timetable:
    """A new draft from a draft or a version, over the term's data as it stands."""
    term = source.term
    plan = load_plan(source, current_data(term))
    draft = create_draft(term, free_name(term, f"Copy of {source}"), plan, user)
    record(term, user, Action.MOVE, f"Copied “{source}” as “{draft.name}”.")
    return draft


@transaction.atomic
def rename_draft(draft: Timetable, name: str, user: User | None) -> None:
    old, name = draft.name, " ".join(name.split())
    if not 0 < len(name) <= TEXT_LENGTH or "\0" in name:
        raise ValidationError(f"Give the draft a name of 1 to {TEXT_LENGTH} characters.")
    if draft.term.timetables.drafts().filter(name=name).exclude(pk=draft.pk).exists():
        raise ValidationError(f"Another draft is already called “{name}”.")
    if name != old:
        draft.name = name
        draft.save(update_fields=["name"])
        record(draft.term, user, Action.MOVE, f"Renamed the draft “{old}” to “{name}”.")


@transaction.atomic
def delete_draft(draft: Timetable, user: User | None) -> None:
    if not draft.is_draft:
        raise ValidationError("A published version cannot be deleted.")
    record(draft.term, user, Action.MOVE, f"Deleted the draft “{draft.name}”.")
    draft.delete()
