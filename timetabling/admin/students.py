from typing import Any

from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse

from timetabling.admin.base import TermRowAdmin, TextFilter, user_of
from timetabling.models import Action, Adjustment, Course, Enrolment, Student, Term, record


@admin.register(Course)
class CourseAdmin(TermRowAdmin):
    list_display = ["code", "title", "department", "term"]
    list_filter = ["term", ("department", TextFilter)]
    search_fields = ["code", "title"]


@admin.register(Student)
class StudentAdmin(TermRowAdmin):
    list_display = ["code", "name", "email", "department", "term"]
    list_filter = ["term", ("department", TextFilter)]
    search_fields = ["code", "name", "email"]


@admin.register(Enrolment)
class EnrolmentAdmin(TermRowAdmin):
    list_display = ["student", "course", "term"]
    search_fields = ["student__code", "student__name", "course__code"]
    search_help_text = "By student number, name or course."
    autocomplete_fields = ["student", "course"]

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Any], search_term: str
    ) -> tuple[QuerySet[Any], bool]:
        """Searches the two small tables, not each enrolment joined to them."""
        for word in search_term.split()[:10]:
            students = Student.objects.filter(Q(code__icontains=word) | Q(name__icontains=word))
            courses = Course.objects.filter(code__icontains=word)
            queryset = queryset.filter(Q(student__in=students) | Q(course__in=courses))
        return queryset, False


@admin.register(Adjustment)
class AdjustmentAdmin(TermRowAdmin):
    history_action = Action.ADJUSTMENTS
    list_display = ["student", "kind", "value", "term"]
    list_filter = ["term", "kind"]
    search_fields = ["student__code", "student__name"]
    autocomplete_fields = ["student"]

    def has_module_permission(self, request: HttpRequest) -> bool:
        return super().has_module_permission(request) and user_of(request).sees_adjustments

    def describe(self, row: Adjustment) -> str:
        return f"an adjustment of student {row.student.code}"

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        response = super().changelist_view(request, extra_context)
        if listed := (getattr(response, "context_data", None) or {}).get("cl"):
            for term in Term.objects.filter(pk__in={row.term_id for row in listed.result_list}):
                record(term, user_of(request), Action.ADJUSTMENTS, "Saw the list of adjustments.")
        return response

    def render_change_form(
        self, request: HttpRequest, context: Any, *args: Any, **rest: Any
    ) -> Any:
        if rest.get("obj"):
            self._record(request, rest["obj"], "Saw")
        return super().render_change_form(request, context, *args, **rest)
