from django.contrib import admin
from django.urls import include, path

from timetabling.views.home import home

urlpatterns = [
    path("", home, name="home"),
    path("account/", include("allauth.urls")),
    path("admin/", admin.site.urls),
]
