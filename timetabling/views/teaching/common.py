"""What several of the office's teaching pages need."""

from functools import wraps
from typing import Any

from django.contrib import messages
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect

from solver.errors import InputError
from timetabling.models import Kind, Term, Timetable
from timetabling.views.access import View, Visit, office


def week_office(view: View) -> View:
    """`office`, for a page that cannot be shown of a week beyond the solver's limits."""

    @wraps(view)
    def explained(request: Visit, term: Term, **arguments: Any) -> HttpResponseBase:
        try:
            return view(request, term, **arguments)
        except InputError as refusal:
            messages.error(request, str(refusal))
            return redirect("teaching", term.code)

    return office(explained)


def any_week(term: Term, pk: int) -> Timetable:
    return get_object_or_404(term.timetables, kind=Kind.TEACHING, pk=pk)


def draft_week(term: Term, pk: int) -> Timetable:
    return get_object_or_404(term.timetables.drafts(Kind.TEACHING), pk=pk)
