from django.contrib import admin
from django.urls import include, path

from timetabling.views.home import home

urlpatterns = [
    path("", home, name="home"),
    path("", include("timetabling.views.accounts.urls")),
    path("", include("timetabling.views.runs.urls")),
    path("", include("timetabling.views.operating.urls")),
    path("", include("timetabling.views.importing.urls")),
    path("", include("timetabling.views.students.urls")),
    path("", include("timetabling.views.heads.urls")),
    path("", include("timetabling.views.public.urls")),
    path("", include("timetabling.views.editor.urls")),
    path("", include("timetabling.views.publishing.urls")),
    path("", include("timetabling.views.invigilating.urls")),
    path("api/", include("timetabling.api.urls")),
    path("", include("timetabling.views.teaching.urls")),
    path("admin/", admin.site.urls),
    # Last, so that a fixed address such as terms/new/ is not taken for a term.
    path("", include("timetabling.views.workbench.urls")),
]
