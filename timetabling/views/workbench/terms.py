from django.http import HttpResponse
from django.shortcuts import render

from timetabling.models import Term
from timetabling.views.access import Visit, office


@office
def terms(request: Visit) -> HttpResponse:
    return render(request, "terms/list.html", {"terms": Term.objects.all()})


@office
def overview(request: Visit, term: Term) -> HttpResponse:
    return render(request, "terms/overview.html", {"term": term})
