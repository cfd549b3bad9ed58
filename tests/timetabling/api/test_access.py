import re

import pytest
from django.urls import reverse
from rest_framework.test import APIClient
from rest_framework.throttling import UserRateThrottle

from tests.fixtures import client_of
from tests.small_term import ADA, CHLOE
from tests.timetabling.api.calling import TERM, api_of
from timetabling.models import Action, ApiToken


def test_a_token_is_shown_once_stored_hashed_and_can_be_revoked(office, head):
    pages = client_of(office)
    token = re.search(r"examplan_\w+", pages.post(reverse("tokens"), {"name": "SIS"}).text)[0]
    api, stored = APIClient(headers={"Authorization": f"Bearer {token}"}), ApiToken.objects.get()
    assert token not in pages.get(reverse("tokens")).text + stored.digest
    assert client_of(head).post(reverse("revoke-token", args=[stored.pk])).status_code == 404
    assert api.get("/api/v1/terms/").status_code == 200
    pages.post(reverse("revoke-token", args=[stored.pk]))
    assert api.get("/api/v1/terms/").status_code == 401


def test_a_closed_account_s_tokens_stop_working(office):
    api, office.is_active = api_of(office), False
    office.save()
    assert api.get("/api/v1/terms/").status_code == 401


def test_requests_are_throttled(office, monkeypatch):
    monkeypatch.setitem(UserRateThrottle.THROTTLE_RATES, "user", "2/minute")
    api = api_of(office)
    assert [api.get("/api/v1/terms/").status_code for _ in range(3)] == [200, 200, 429]


def test_a_student_reads_only_their_own_sittings(version, student):
    api, address = api_of(student), f"{TERM}/published/sittings/"
    assert [row["exam"] for row in api.get(address).json()["results"]] == [
        "MATH1",
        "HIST1",
        "MATH2",
    ]
    assert api.get(address, {"student": CHLOE}).status_code == 403


def test_a_head_reads_only_their_own_department(version, head):
    api, address = api_of(head), f"{TERM}/published/conflicts/"
    assert "MATH1" in api.get(address, {"department": "Mathematics"}).text
    assert api.get(address, {"department": "History"}).status_code == 403


def test_the_public_reads_only_a_public_term_and_no_separate_room(term, version):
    assert APIClient().get(f"{TERM}/published/exams/").status_code == 401
    term.is_public = True
    term.save()
    reply = APIClient().get(f"{TERM}/published/exams/", {"department": "History"})
    assert [row["exam"] for row in reply.json()["results"]] == ["HIST1", "HIST2"]
    assert "QUIET" not in reply.text


@pytest.mark.parametrize(
    "path",
    ["tables/adjustments/", "timetables/{}/sittings/", f"published/sittings/?student={CHLOE}"],
)
def test_what_shows_an_adjustment_needs_the_right_and_is_logged(term, version, office, clerk, path):
    address = f"{TERM}/{path.format(version.pk)}"
    assert api_of(clerk).get(address).status_code == 403
    assert api_of(office).get(address).json()["results"]
    assert term.events.get(action=Action.ADJUSTMENTS).user == office


def test_a_refusal_does_not_say_who_has_an_adjustment(version, clerk):
    assert api_of(clerk).get(f"{TERM}/published/sittings/?student={ADA}").status_code == 403
