"""Sends each person to their own first page."""

from django.http import HttpResponse
from django.shortcuts import redirect

from timetabling.views.access import Visit, signed_in
from timetabling.views.navigation import site_links


@signed_in
def home(request: Visit) -> HttpResponse:
    return redirect(site_links(request.user, request.path)[0].url)
