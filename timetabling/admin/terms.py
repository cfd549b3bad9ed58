from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from timetabling.admin.base import OfficeAdmin, user_of
from timetabling.models import Action, Term, record


@admin.register(Term)
class TermAdmin(OfficeAdmin):
    list_display = ["name", "is_public", "created_at"]
    search_fields = ["name"]
    actions = None

    def add_view(self, request: HttpRequest, *args: Any, **options: Any) -> HttpResponse:
        return redirect("new-term")

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        """Published versions go with a term, so only an administrator may delete those."""
        published = obj is not None and obj.timetables.exclude(version=None).exists()
        return user_of(request).is_superuser or not published

    def delete_model(self, request: HttpRequest, obj: Term) -> None:
        record(None, user_of(request), Action.EDIT, f"Deleted the term “{obj}”.")
        super().delete_model(request, obj)
