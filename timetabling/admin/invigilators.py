from django.contrib import admin

from timetabling.admin.base import TermRowAdmin, TextFilter
from timetabling.models import Invigilator, InvigilatorTime


@admin.register(Invigilator)
class InvigilatorAdmin(TermRowAdmin):
    list_display = ["code", "name", "department", "max_duties", "term"]
    list_filter = ["term", ("department", TextFilter)]
    search_fields = ["code", "name", "email"]


@admin.register(InvigilatorTime)
class InvigilatorTimeAdmin(TermRowAdmin):
    list_display = ["invigilator", "available", "date", "period", "start", "end", "term"]
    search_fields = ["invigilator__code", "invigilator__name"]
    autocomplete_fields = ["invigilator", "period"]
