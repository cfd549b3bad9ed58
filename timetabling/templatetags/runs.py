"""`{% load runs %}{% run_panel run %}` puts a live panel for a run on any office page."""

from typing import Any

from django import template

from timetabling.models import Run
from timetabling.views.runs.panel import panel_context

register = template.Library()


@register.inclusion_tag("runs/panel.html")
def run_panel(run: Run) -> dict[str, Any]:
    return panel_context(run)
