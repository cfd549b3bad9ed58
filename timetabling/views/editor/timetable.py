"""The timetable grid, and the edits made in it."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from solver.errors import InputError
from solver.search.options import Options
from timetabling.editing import log, moves
from timetabling.editing.named_drafts import free_name
from timetabling.models import Kind, Term, Timetable
from timetabling.solving.plans import Plan, load_plan
from timetabling.solving.runs import start_run
from timetabling.views.access import Visit, office
from timetabling.views.editor.grid import Filters, grid_of
from timetabling.views.editor.panel import obstacle_of, panel_of
from timetabling.views.parameters import key, text
from timetabling.views.shortcuts import scope_of, timetable_of

TEMPLATE = "editor/timetable.html"


@office
@require_safe
def editor(request: Visit, term: Term, pk: int) -> HttpResponse:
    timetable = timetable_of(term, pk)
    if request.htmx.target == "editor-panel":
        context = _chosen(request, timetable, load_plan(timetable), request.GET)
        return render(request, "editor/panel.html", context)
    return _page(request, timetable, request.GET)


@office
@require_POST
def edit(request: Visit, term: Term, pk: int) -> HttpResponse:
    """Answers with the editor as it then stands, whether or not the edit was made."""
    draft = get_object_or_404(term.timetables.drafts(), pk=pk)
    values, cost = request.POST, load_plan(draft).score.cost
    try:
        said = _perform(request, draft)
    except moves.Blocked as refusal:
        plan = load_plan(draft)
        exam, period = plan.data.exam_at[text(values, "exam")], text(values, "target")
        where = exam, plan.data.period_at[period], _rooms(values)
        obstacle = obstacle_of(plan, *where, refusal.faults, scope_of(request, draft))
        return _page(request, draft, values, 422, obstacle=obstacle)
    except InputError as refusal:
        status = 409 if isinstance(refusal, log.Stale) else 422
        return _page(request, draft, values, status, said=str(refusal))
    if change := (draft.cost or 0) - cost:
        said += f" Penalty points {'up' if change > 0 else 'down'} {abs(change):,}."
    return _page(request, draft, values, said=said)


@office
@require_POST
def improve(request: Visit, term: Term, pk: int) -> HttpResponse:
    draft = get_object_or_404(term.timetables.drafts(), pk=pk)
    try:
        options = Options(seconds=key(request.POST, "seconds"))
        name = free_name(term, f"{draft.name.removesuffix(', improved')}, improved")
        return redirect(start_run(term, request.user, Kind.EXAMS, options, start=draft, name=name))
    except InputError as refusal:
        messages.error(request, str(refusal))
        return redirect("editor", term.code, pk)


def _perform(request: Visit, draft: Timetable) -> str:
    values, user = request.POST, request.user
    exam, period, revision = (text(values, name) for name in ("exam", "target", "revision"))
    match action := text(values, "action"):
        case "move" | "force":
            rooms, force = _rooms(values), action == "force"
            done = moves.move_exam(
                draft, user, exam, period, rooms=rooms, force=force, revision=revision
            )
        case "chain":
            seen = text(values, "chain")
            done = moves.move_by_chain(draft, user, exam, period, seen=seen, revision=revision)
        case "pin" | "unpin":
            done = moves.pin(draft, user, exam, action == "pin", revision)
        case "undo":
            return f"Undone: {log.undo(draft, user, moves.STORE, revision)}"
        case "redo":
            return f"Redone: {log.redo(draft, user, moves.STORE, revision)}"
        case _:
            raise InputError("That is not something the editor can do.")
    return done.summary


def _rooms(values: QueryDict) -> list[str] | None:
    """None leaves the choice to us. A form that asks for rooms sends `own_rooms`."""
    rooms = list(filter(None, values.getlist("place")))
    return rooms if rooms or "own_rooms" in values else None


def _chosen(request: Visit, timetable: Timetable, plan: Plan, values: QueryDict) -> dict[str, Any]:
    context: dict[str, Any] = {"term": request.term, "timetable": timetable, "at": None}
    exam = plan.data.exam_at.get(text(values, "exam"))
    if exam is not None and plan.problem.needs_place[exam]:
        panel = panel_of(plan, exam, scope_of(request, timetable), editable=timetable.is_draft)
        context |= {"at": exam, "chosen": panel}
    return context


def _page(
    request: Visit, timetable: Timetable, values: QueryDict, status: int = 200, **more: Any
) -> HttpResponse:
    plan, filters = load_plan(timetable), Filters.read(values)
    context = _chosen(request, timetable, plan, values) | more
    context |= {
        "filters": filters,
        "grid": grid_of(plan, filters, context["at"]),
        "score": plan.score,
        "pins": len(plan.pinned),
        "refused": status != 200,
        "undo": log.next_undo(timetable),
        "redo": log.next_redo(timetable),
    }
    template = f"{TEMPLATE}#editor" if request.htmx else TEMPLATE
    return render(request, template, context, status=status)
