from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from timetabling.models import Kind, Term
from timetabling.views.access import Visit, office


@office
def drafts(request: Visit, term: Term) -> HttpResponse:
    return render(request, "drafts/list.html", {"term": term, "drafts": term.timetables.drafts()})


@office
def draft(request: Visit, term: Term, pk: int) -> HttpResponse:
    timetable = get_object_or_404(term.timetables, kind=Kind.EXAMS, pk=pk)
    return render(request, "drafts/page.html", {"term": term, "timetable": timetable})
