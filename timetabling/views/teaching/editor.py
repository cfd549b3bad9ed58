"""The week's grid, and the edits made in it."""

from typing import Any

from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from solver.errors import InputError
from solver.search.options import Options
from timetabling.editing import lectures, log
from timetabling.editing.named_drafts import free_name
from timetabling.models import Kind, Term, Timetable
from timetabling.reports.teaching.grids import Subject, grid_of, subject_named, subjects_of
from timetabling.reports.teaching.lessons import lessons_of, split_key
from timetabling.solving.runs import start_run
from timetabling.solving.teaching.plans import load_week
from timetabling.views.access import Visit
from timetabling.views.parameters import key, matches, text
from timetabling.views.teaching.common import any_week, draft_week, week_office
from timetabling.views.teaching.panel import panel_of

TEMPLATE = "teaching/editor.html"


@week_office
@require_safe
def editor(request: Visit, term: Term, pk: int) -> HttpResponse:
    timetable = any_week(term, pk)
    if request.htmx.target == "editor-panel":
        return render(request, "teaching/panel.html", _chosen(timetable, request.GET))
    return _page(request, timetable, request.GET)


@week_office
@require_POST
def edit(request: Visit, term: Term, pk: int) -> HttpResponse:
    """Answers with the editor as it then stands, whether or not the edit was made."""
    draft, values = draft_week(term, pk), request.POST
    cost = load_week(draft).score.cost
    try:
        said = _perform(request, draft)
    except lectures.Blocked as refusal:
        return _page(request, draft, values, 422, obstacle=refusal)
    except InputError as refusal:
        status = 409 if isinstance(refusal, log.Stale) else 422
        return _page(request, draft, values, status, said=str(refusal))
    if change := (draft.cost or 0) - cost:
        said += f" Penalty points {'up' if change > 0 else 'down'} {abs(change):,}."
    return _page(request, draft, values, said=said)


@week_office
@require_POST
def improve(request: Visit, term: Term, pk: int) -> HttpResponse:
    draft, options = draft_week(term, pk), Options(seconds=key(request.POST, "seconds"))
    name = free_name(term, f"{draft.name.removesuffix(', improved')}, improved", Kind.TEACHING)
    return redirect(start_run(term, request.user, Kind.TEACHING, options, start=draft, name=name))


def _perform(request: Visit, draft: Timetable) -> str:
    values, user = request.POST, request.user
    lecture, revision = text(values, "lecture"), text(values, "revision")
    match action := text(values, "action"):
        case "move" | "force":
            place, force = (text(values, "target"), text(values, "place")), action == "force"
            done = lectures.move_lecture(
                draft, user, lecture, *place, force=force, revision=revision
            )
        case "pin" | "unpin":
            done = lectures.pin_lecture(draft, user, lecture, action == "pin", revision)
        case "undo":
            return f"Undone: {log.undo(draft, user, lectures.STORE, revision)}"
        case "redo":
            return f"Redone: {log.redo(draft, user, lectures.STORE, revision)}"
        case _:
            raise InputError("That is not something the editor can do.")
    return done.summary


def _chosen(timetable: Timetable, values: QueryDict) -> dict[str, Any]:
    plan = load_week(timetable)
    subjects = subjects_of(plan.week)
    subject = subject_named(subjects, text(values, "show")) or Subject()
    room = subject.code if subject.kind == "room" else ""
    lecture, chosen = plan.lecture_at(*split_key(text(values, "lecture"))), None
    if lecture is not None:
        chosen = panel_of(plan, lecture, plan.week.room_at.get(room), timetable.is_draft)
    return {
        "term": timetable.term,
        "timetable": timetable,
        "subjects": subjects,
        "subject": subject,
        "room": room,
        "chosen": chosen,
    }


def _page(
    request: Visit, timetable: Timetable, values: QueryDict, status: int = 200, **more: Any
) -> HttpResponse:
    plan, query = load_week(timetable), text(values, "q")
    context, lessons = _chosen(timetable, values) | more, lessons_of(plan)
    # A lecture with no room yet can be put into any.
    waiting = [each for each in lessons if not each.slot] if context["room"] else []
    shown = [
        each
        for each in context["subject"].select(lessons) + waiting
        if matches(query, each.name, each.taught_by)
    ]
    faults = (each for each in plan.score.violations if each.hard)
    context |= {
        "query": query,
        "grid": grid_of(plan.week.slots.values(), shown),
        "shown": len(shown),
        "total": len(lessons),
        "troubled": {lessons[at].key for each in faults for at in each.lectures},
        "score": plan.score,
        "pins": len(plan.pinned),
        "refused": status != 200,
        "undo": log.next_undo(timetable),
        "redo": log.next_redo(timetable),
    }
    template = f"{TEMPLATE}#editor" if request.htmx else TEMPLATE
    return render(request, template, context, status=status)
