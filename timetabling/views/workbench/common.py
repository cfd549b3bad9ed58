"""What several of these pages need."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from timetabling.models import Kind, Term, Timetable
from timetabling.reports.office.scope import Scope
from timetabling.views.access import Visit


def text(values: QueryDict, name: str) -> str:
    """PostgreSQL refuses a NUL even in a search."""
    return values.get(name, "").replace("\0", "").strip()


def key(values: QueryDict, name: str) -> int:
    """A primary key, or 0, which no row has."""
    value = text(values, name)
    return int(value) if value.isascii() and value.isdigit() and len(value) < 18 else 0


def matches(query: str, *fields: str) -> bool:
    """Every word is found, in any case. SQLite folds only ASCII, so lists are searched here."""
    whole = " ".join(fields).casefold()
    return all(word in whole for word in query.casefold().split())


def timetable_of(term: Term, pk: int) -> Timetable:
    """An exam draft or version."""
    return get_object_or_404(term.timetables, kind=Kind.EXAMS, pk=pk)


def scope_of(request: Visit, timetable: Timetable) -> Scope:
    only = text(request.GET, "only")
    return Scope(request.user.sees_adjustments, only, request.term.code, timetable.pk)


def list_page(request: Visit, template: str, context: dict[str, object]) -> HttpResponse:
    """The page, or only its `results` for a search as one types."""
    searching = request.htmx and request.htmx.target == "results"
    return render(request, f"{template}#results" if searching else template, context)


def admin_url(term: Term, model: str) -> str:
    return f"{reverse(f'admin:timetabling_{model}_changelist')}?term__id__exact={term.pk}"


@contextmanager
def saying_why_not(request: Visit) -> Iterator[None]:
    """Turn a refusal into a message on the next page."""
    try:
        yield
    except ValidationError as refusal:
        messages.error(request, " ".join(refusal.messages))
