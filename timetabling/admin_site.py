"""The Django admin, open to the exam office through the product's own sign-in."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.views.autocomplete import AutocompleteJsonView
from django.contrib.auth import REDIRECT_FIELD_NAME
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.urls import reverse


class ChoicesWithTerm(AutocompleteJsonView):
    """Codes repeat from term to term, so each choice says which term it is from."""

    def serialize_result(self, obj: Any, to_field_name: str) -> dict[str, str]:
        choice = super().serialize_result(obj, to_field_name)
        return {**choice, "text": f"{obj} ({obj.term})"} if hasattr(obj, "term") else choice


class AdminSite(admin.AdminSite):
    site_header = site_title = "Examplan"
    index_title = "Data"

    def has_permission(self, request: HttpRequest) -> bool:
        return request.user.is_authenticated and request.user.is_office

    def autocomplete_view(self, request: HttpRequest) -> Any:
        return ChoicesWithTerm.as_view(admin_site=self)(request)

    def register(self, model_or_iterable: Any, admin_class: Any = None, **options: Any) -> None:
        """Accounts have a page of their own, so the libraries' tables are left out."""
        single = isinstance(model_or_iterable, type)
        models: Any = [model_or_iterable] if single else model_or_iterable
        ours = [model for model in models if model._meta.app_label == "timetabling"]
        super().register(ours, admin_class, **options)

    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        """The admin's own form would bypass single sign-on and the rate limits."""
        if request.user.is_authenticated:
            raise PermissionDenied
        return redirect_to_login(request.GET.get(REDIRECT_FIELD_NAME, reverse("admin:index")))
