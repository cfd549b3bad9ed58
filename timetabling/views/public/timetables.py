"""Anyone may see a public term. The others need only a sign-in."""

import datetime as dt
from typing import Any

from django import forms
from django.contrib.auth.views import redirect_to_login
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from timetabling.models import Timetable
from timetabling.reports.downloads import download
from timetabling.reports.listing import (
    ListedExam,
    has_rooms,
    listing,
    listing_report,
    search_listing,
)
from timetabling.reports.wording import day_in_words


class SearchForm(forms.Form):
    """Its choices come from what is listed, so that they give away nothing more."""

    course = forms.CharField(label="Course or exam", required=False, max_length=200)
    department = forms.ChoiceField(required=False)
    day = forms.TypedChoiceField(required=False, coerce=dt.date.fromisoformat, empty_value=None)
    room = forms.ChoiceField(required=False)

    def __init__(self, data: Any, exams: list[ListedExam]) -> None:
        super().__init__(data)
        days = sorted({exam.begins.date() for exam in exams if exam.begins})
        choices = {
            "department": [(x, x) for x in sorted({x for e in exams for x in e.departments})],
            "day": [(day.isoformat(), day_in_words(day)) for day in days],
            "room": [(x, x) for x in sorted({x for e in exams for x in e.rooms})],
        }
        for name, found in choices.items():
            if found:
                self.fields[name].choices = [("", "Any"), *found]  # type: ignore[attr-defined]
            else:
                del self.fields[name]


def _visible(request: HttpRequest) -> QuerySet[Timetable]:
    versions = Timetable.objects.versions().select_related("term")
    return versions if request.user.is_authenticated else versions.filter(term__is_public=True)


@never_cache
@require_safe
def timetables(request: HttpRequest) -> HttpResponse:
    oldest_first = _visible(request).order_by("-term_id", "version")
    current = list({version.term_id: version for version in oldest_first}.values())
    if len(current) == 1:
        return redirect("public-timetable", current[0].term.code)
    return render(request, "public/timetables.html", {"versions": current})


@never_cache
@require_safe
def timetable(request: HttpRequest, code: str) -> HttpResponse:
    version = _visible(request).filter(term__code=code).first()
    if version is None and not request.user.is_authenticated:
        return redirect_to_login(request.get_full_path())
    if version is None:
        raise Http404("No such timetable is published.")
    exams = listing(version)
    form = SearchForm(request.GET, exams)
    found = []
    if form.is_valid():
        wanted = dict(form.cleaned_data)
        found = search_listing(exams, words=wanted.pop("course"), **wanted)
    report = listing_report(found, with_rooms=has_rooms(exams))
    if "download" in request.GET:
        return download(report, f"Exams {version.term.name}", "csv")
    context = {
        "version": version,
        "form": form,
        "report": report,
        "searched": form.has_changed(),
        "others": _visible(request).exclude(term=version.term_id).exists(),
    }
    return render(request, "public/timetable.html", context)
