"""The exams, and one exam's own page."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from solver.exams.rules import RELATIONS
from timetabling.models import Exam, Placement, Term
from timetabling.reports.office.scope import STUDENT_COLUMNS, Rows, Scope
from timetabling.reports.report import Report
from timetabling.solving.snapshots import TermData, current_data
from timetabling.views.access import Visit, office
from timetabling.views.paging import page_of
from timetabling.views.workbench.common import admin_url, list_page, matches, text
from timetabling.views.workbench.requests import period_grid

DRAFTS_SHOWN = 6


@office
def exams(request: Visit, term: Term) -> HttpResponse:
    code = text(request.GET, "code")
    if code and (known := term.exams.filter(code=code).first()):
        return redirect("exam", term.code, known.pk)
    data, query = current_data(term), text(request.GET, "q") or code
    department, show = text(request.GET, "department"), text(request.GET, "show")
    found = [
        (row, size)
        for row, size in zip(data.exams, data.problem.sizes.tolist(), strict=True)
        if department in ("", row.department) and not (show == "empty" and size)
        if matches(query, row.exam, row.title, row.department, *row.courses)
    ]
    found.sort(key=lambda each: (-each[1] if show == "largest" else 0, each[0].exam))
    page = page_of(request, found)
    keys = dict(term.exams.filter(code__in=[row.exam for row, _ in page]).values_list("code", "pk"))
    context = {
        "term": term,
        "page": page,
        "query": query,
        "rows": [(row, keys[row.exam], size) for row, size in page if row.exam in keys],
        "departments": sorted({row.department for row in data.exams} - {""}),
        "table_url": admin_url(term, "exam"),
    }
    return list_page(request, "exams/list.html", context)


@office
def exam(request: Visit, term: Term, pk: int) -> HttpResponse:
    data, exam = current_data(term), get_object_or_404(term.exams, pk=pk)
    if (position := data.exam_at.get(exam.code)) is None:  # It was added a moment ago.
        return redirect("exam", term.code, pk)
    students, scope = data.problem.exams[position].students, Scope(term=term.code)
    sitters = Rows(students, lambda student: scope.student(data, student))
    context = {
        "term": term,
        "exam": exam,
        "row": data.exams[position],
        "sitters": Report(
            "Students", STUDENT_COLUMNS, sitters, "Nobody is enrolled for this exam."
        ),
        "size": len(students),
        "places": _places(exam, data),
        "grid": period_grid(exam),
        "room_requests": exam.requests.filter(period=None).select_related("room").order_by("room"),
        "rooms": [
            (str(pk), code, seats)
            for pk, code, seats in term.rooms.values_list("pk", "code", "seats")
        ],
        "links": (exam.links.all() | exam.links_to.all()).select_related("exam", "other"),
        "relations": RELATIONS,
    }
    return render(request, "exams/page.html", context)


def _places(exam: Exam, data: TermData) -> list[tuple[object, ...]]:
    """The latest drafts, each with the exam's period in it and whether it is pinned there."""
    drafts = list(exam.term.timetables.drafts()[:DRAFTS_SHOWN])
    placed = Placement.objects.filter(timetable__in=drafts, exam=exam.code).defer("seating")
    periods = {period.code: period for period in data.problem.periods}
    known = {each.timetable_id: (periods.get(each.period), each.pinned) for each in placed}
    return [(draft, *known.get(draft.pk, (None, False))) for draft in drafts]


@office
def suggestions(request: Visit, term: Term) -> HttpResponse:
    """Options for the box that names another exam."""
    query = text(request.GET, "other")
    found = [row for row in current_data(term).exams if matches(query, row.exam, row.title)]
    return render(request, "exams/page.html#suggestions", {"found": found[:20]})
