"""The students, and one student's exams and adjustments."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from solver.exams.rules import ADJUSTMENTS
from timetabling.editing import adjustments
from timetabling.models import Term
from timetabling.reports.office.checks import data_checks
from timetabling.reports.office.diary import diary
from timetabling.reports.office.lookups import exam_counts
from timetabling.reports.office.scope import Scope
from timetabling.solving.plans import load_plan
from timetabling.solving.snapshots import current_data
from timetabling.views.access import Visit, adjustments_office, office
from timetabling.views.paging import page_of
from timetabling.views.workbench.common import (
    admin_url,
    key,
    list_page,
    matches,
    saying_why_not,
    text,
)


@office
def students(request: Visit, term: Term) -> HttpResponse:
    code = text(request.GET, "code")
    if code and (found := term.students.filter(code=code).first()):
        return redirect("student", term.code, found.pk)
    data, query = current_data(term), text(request.GET, "q") or code
    rows = data.tables.students
    if request.GET.get("show") == "overloaded":
        rows = [data.students[each] for each in data.derived(data_checks).overloaded_students]
    if query:
        rows = [row for row in rows if matches(query, *row)]
    page, counts = page_of(request, rows), exam_counts(data)
    shown = term.students.filter(code__in=[row.student for row in page])
    keys = dict(shown.values_list("code", "pk"))
    context = {
        "term": term,
        "page": page,
        "query": query,
        "rows": [
            (
                row,
                keys[row.student],
                counts[at] if (at := data.student_at.get(row.student)) is not None else 0,
            )
            for row in page
            if row.student in keys
        ],
        "table_url": admin_url(term, "student"),
    }
    return list_page(request, "students/list.html", context)


@office
def student(request: Visit, term: Term, pk: int) -> HttpResponse:
    student = get_object_or_404(term.students, pk=pk)
    choices = [*term.timetables.versions()[:1], *term.timetables.drafts()]
    wanted = key(request.GET, "timetable")
    timetable = next(
        (each for each in choices if each.pk == wanted), choices[0] if choices else None
    )
    scope = Scope(request.user.sees_adjustments, term=term.code)
    data = current_data(term)
    context = {
        "term": term,
        "student": student,
        "choices": choices,
        "timetable": timetable,
        "diary": diary(load_plan(timetable) if timetable else data, student.code, scope),
        "courses": student.enrolments.order_by("course__code").values_list(
            "course__code", flat=True
        ),
        "enrolments_url": f"{admin_url(term, 'enrolment')}&student__id__exact={student.pk}",
    }
    if scope.adjustments:
        context["adjustments"] = [
            (each, ADJUSTMENTS[each.kind])
            for each in adjustments.view_adjustments(student, request.user)
        ]
        context["kinds"] = ADJUSTMENTS.values()
        context["room_types"] = sorted({kind for room in data.tables.rooms for kind in room.type})
        context["periods"] = data.tables.periods
    return render(request, "students/page.html", context)


@adjustments_office
@require_POST
def adjust(request: Visit, term: Term, pk: int) -> HttpResponse:
    student = get_object_or_404(term.students, pk=pk)
    with saying_why_not(request):
        if "remove" in request.POST:
            old = get_object_or_404(student.adjustments, pk=key(request.POST, "remove"))
            adjustments.remove_adjustment(old, request.user)
            messages.success(request, "The adjustment is removed.")
        else:
            kind = text(request.POST, "kind")
            adjustments.add_adjustment(student, kind, text(request.POST, kind), request.user)
            messages.success(request, "The adjustment is added.")
    return redirect("student", term.code, pk)
