"""Anyone may see a public term. The others need only a sign-in."""

import datetime as dt
from typing import Any

from django import forms
from django.contrib.auth.views import redirect_to_login
from django.db.models import Exists, OuterRef, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from timetabling.models import Kind, Timetable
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


def visible_versions(request: HttpRequest, kind: str = Kind.EXAMS) -> QuerySet[Timetable]:
    versions = Timetable.objects.versions(kind).select_related("term")
    return versions if request.user.is_authenticated else versions.filter(term__is_public=True)


@never_cache
@require_safe
def timetables(request: HttpRequest) -> HttpResponse:
    either = visible_versions(request) | visible_versions(request, Kind.TEACHING)
    oldest_first = either.order_by("-term_id", "kind", "version")
    current = list({(each.term_id, each.kind): each for each in oldest_first}.values())
    if len({version.term_id for version in current}) == 1:
        route = "public-timetable" if current[0].kind == Kind.EXAMS else "public-week"
        return redirect(route, current[0].term.code)
    return render(request, "public/timetables.html", {"versions": current})


@never_cache
@require_safe
def timetable(request: HttpRequest, code: str) -> HttpResponse:
    weeks = Timetable.objects.versions(Kind.TEACHING).filter(term=OuterRef("term"))
    own = visible_versions(request).filter(term__code=code)
    version = own.annotate(has_week=Exists(weeks)).first()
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
        "others": visible_versions(request).exclude(term=version.term_id).exists(),
    }
    return render(request, "public/timetable.html", context)
