from typing import NoReturn

from django.http import Http404
from django.urls import include, path

from timetabling.views.workbench import (
    checks,
    drafts,
    exams,
    lengths,
    loading,
    quality,
    requests,
    rooms,
    rules,
    students,
    terms,
)

term_pages = [
    path("", terms.overview, name="term"),
    path("checks/", checks.checks, name="checks"),
    path("history/", terms.history, name="history"),
    path("settings/", terms.settings, name="term-settings"),
    path("exams/", exams.exams, name="exams"),
    path("exams/missing/", checks.unexamined, name="unexamined"),
    path("exams/suggestions/", exams.suggestions, name="exam-suggestions"),
    path("exams/<int:pk>/", exams.exam, name="exam"),
    path("exams/<int:pk>/periods/", requests.periods, name="exam-periods"),
    path("exams/<int:pk>/rooms/", requests.rooms, name="exam-rooms"),
    path("exams/<int:pk>/links/", requests.links, name="exam-links"),
    path("exams/<int:pk>/pin/", requests.pin, name="exam-pin"),
    path("students/", students.students, name="students"),
    path("students/<int:pk>/", students.student, name="student"),
    path("students/<int:pk>/sittings/", students.sittings, name="student-sittings"),
    path("students/<int:pk>/adjustments/", students.adjust, name="student-adjustments"),
    path("rooms/", rooms.rooms, name="rooms"),
    path("rooms/<int:pk>/closures/", rooms.closures, name="room-closures"),
    path("rules/", rules.rules, name="rules"),
    path("rules/preset/", rules.preset, name="rules-preset"),
    path("drafts/", drafts.drafts, name="drafts"),
    path("drafts/empty/", drafts.start_empty, name="empty-draft"),
    path("drafts/compare/", drafts.compare, name="compare-drafts"),
    path("drafts/load/", loading.load, name="load-draft"),
    path("drafts/days/", lengths.lengths, name="lengths"),
    path("drafts/days/results/", lengths.results, name="lengths-results"),
    path("drafts/days/clear/", lengths.clear, name="lengths-clear"),
    path("drafts/days/<int:pk>/keep/", lengths.keep, name="lengths-keep"),
    path("drafts/<int:pk>/", quality.quality, name="draft"),
    path("drafts/<int:pk>/worst-off/", quality.worst_off, name="draft-worst-off"),
    path("drafts/<int:pk>/reports/<slug:name>/", quality.report, name="draft-report"),
    path("drafts/<int:pk>/copy/", drafts.copy, name="copy-draft"),
    path("drafts/<int:pk>/rename/", drafts.rename, name="rename-draft"),
    path("drafts/<int:pk>/delete/", drafts.delete, name="delete-draft"),
]

urlpatterns = [
    path("terms/", terms.terms, name="terms"),
    path("terms/<slug:term>/", include(term_pages)),
]


# Addresses that these pages link to, until the pages behind them exist.
def _absent(request: object, **arguments: object) -> NoReturn:
    raise Http404


urlpatterns += [
    path(address, _absent, name=name)
    for name, address in {
        "invigilators": "terms/<slug:t>/invigilators/",
    }.items()
]
