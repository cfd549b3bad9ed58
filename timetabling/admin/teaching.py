from django.contrib import admin

from timetabling import models
from timetabling.admin.base import SameTermForm, TermRowAdmin, TextFilter


@admin.register(models.TeachingSlot)
class TeachingSlotAdmin(TermRowAdmin):
    list_display = ["day", "start", "minutes", "term"]
    list_filter = ["term", "day"]
    search_fields = ["day"]
    ordering = ["id"]


@admin.register(models.TeachingSpan)
class TeachingSpanAdmin(TermRowAdmin):
    list_display = ["first", "last", "term"]


@admin.register(models.Holiday)
class HolidayAdmin(TermRowAdmin):
    list_display = ["first", "last", "name", "term"]
    search_fields = ["name"]


@admin.register(models.Teacher)
class TeacherAdmin(TermRowAdmin):
    form = SameTermForm
    list_display = ["code", "name", "term"]
    search_fields = ["code", "name"]
    autocomplete_fields = ["preferred_rooms"]


@admin.register(models.TaughtCourse)
class TaughtCourseAdmin(TermRowAdmin):
    form = SameTermForm
    list_display = ["course", "lectures", "min_days", "students", "term"]
    search_fields = ["course__code", "course__title", "teachers__code", "teachers__name"]
    autocomplete_fields = ["course", "teachers", "unsuitable_rooms"]
    ordering = ["course__code"]


@admin.register(models.CurriculumCourse)
class CurriculumCourseAdmin(TermRowAdmin):
    list_display = ["curriculum", "course", "term"]
    list_filter = ["term", ("curriculum", TextFilter)]
    search_fields = ["curriculum", "course__code"]
    autocomplete_fields = ["course"]
    ordering = ["curriculum", "course__code"]


@admin.register(models.UnavailableTime)
class UnavailableTimeAdmin(TermRowAdmin):
    fields = ["term", "teacher", "course", "day", "start", "end"]
    list_display = ["__str__", "teacher", "course", "term"]
    list_filter = ["term", "day"]
    search_fields = ["teacher__code", "teacher__name", "course__code"]
    autocomplete_fields = ["teacher", "course"]


@admin.register(models.PreferredTime)
class PreferredTimeAdmin(TermRowAdmin):
    fields = ["term", "teacher", "day", "start", "end"]
    list_display = ["teacher", "day", "start", "end", "term"]
    search_fields = ["teacher__code", "teacher__name"]
    autocomplete_fields = ["teacher"]


@admin.register(models.TeachingWeight)
class TeachingWeightAdmin(TermRowAdmin):
    history_action = models.Action.RULE
    list_display = ["rule", "weight", "term"]
