from django.urls import include, path

from timetabling.views.publishing import changes, late, pages

term_pages = [
    path("drafts/<int:pk>/publish/", pages.publish, name="publish"),
    path("drafts/<int:pk>/publish/changes/", changes.changes, name="draft-changes"),
    path("versions/", pages.versions, name="versions"),
    path("versions/<int:pk>/changes/", changes.changes, name="version-changes"),
    path("versions/<int:pk>/reissue/", pages.reissue, name="reissue"),
    path("late-changes/", late.late_changes, name="late-changes"),
    path("late-changes/repair/", late.repair, name="late-repair"),
]

urlpatterns = [path("terms/<slug:term>/", include(term_pages))]
