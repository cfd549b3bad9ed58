from django.urls import path

from timetabling.views.runs import pages

urlpatterns = [
    path("terms/<slug:term>/solve/", pages.solve, name="solve"),
    path("terms/<slug:term>/solve/runs/<int:pk>/", pages.run, name="run"),
    path("terms/<slug:term>/solve/runs/<int:pk>/stop/", pages.stop, name="stop-run"),
]
