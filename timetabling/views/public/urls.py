from django.urls import path

from timetabling.views.public import timetables

urlpatterns = [
    path("timetable/", timetables.timetables, name="public-timetables"),
    path("timetable/<slug:code>/", timetables.timetable, name="public-timetable"),
]
