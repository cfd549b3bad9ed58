from django.contrib import admin

from timetabling.admin.base import TermRowAdmin, TextFilter
from timetabling.models import Closure, Period, Room


@admin.register(Period)
class PeriodAdmin(TermRowAdmin):
    list_display = ["code", "date", "start", "minutes", "penalty", "seats", "term"]
    search_fields = ["code"]


@admin.register(Room)
class RoomAdmin(TermRowAdmin):
    list_display = ["code", "seats", "type", "site", "penalty", "term"]
    list_filter = ["term", ("site", TextFilter), ("type", TextFilter)]
    search_fields = ["code", "site"]


@admin.register(Closure)
class ClosureAdmin(TermRowAdmin):
    list_display = ["room", "period", "term"]
    search_fields = ["room__code", "period__code"]
    autocomplete_fields = ["room", "period"]
