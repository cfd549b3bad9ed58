from datetime import date, time

import pytest
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import IntegrityError

from tests.small_term import ADA, CHLOE
from timetabling.models import Adjustment, Enrolment, Period, Rule, create_term


def exam(term):
    return term.exams.get(code="MATH1")


REFUSED = {
    "second room of one name": lambda t: t.rooms.create(code="HALL", seats=1),
    "exam of no length": lambda t: t.exams.create(code="X", minutes=0),
    "exam in no rooms": lambda t: t.exams.create(code="X", minutes=60, max_rooms=0),
    "link to itself": lambda t: t.links.create(exam=exam(t), relation="before", other=exam(t)),
    "request for nothing": lambda t: t.requests.create(exam=exam(t), level="only"),
    "request with no cost": lambda t: t.requests.create(
        exam=exam(t), level="cost", room=t.rooms.first()
    ),
    "second extra time": lambda t: t.adjustments.create(
        student=t.students.get(code=CHLOE), kind="extra_time", value="50"
    ),
    "overload of one": lambda t: t.rules.create(name="overload", count=1, span=1, unit="days"),
    "version with no snapshot": lambda t: t.timetables.create(name="X", version=1, status="final"),
}


@pytest.mark.parametrize("create", REFUSED.values(), ids=REFUSED)
def test_the_database_refuses(term, create):
    with pytest.raises(IntegrityError):
        create(term)


def test_periods_may_not_overlap(term):
    period = Period(term=term, code="X", date=date(2037, 6, 1), start=time(12), minutes=60)
    with pytest.raises(ValidationError, match="overlaps period Mon-am"):
        period.full_clean()


def test_a_row_cannot_reach_into_another_term(term):
    course = create_term("Other").courses.create(code="C")
    with pytest.raises(ValidationError, match="another term"):
        Enrolment(term=term, student=term.students.first(), course=course).full_clean()


@pytest.mark.parametrize(
    ("kind", "value"),
    [("extra_time", "lots"), ("unavailable", "Sun-am"), ("mornings_only", "a reason")],
)
def test_an_adjustment_needs_a_value_of_its_kind(term, kind, value):
    adjustment = Adjustment(term=term, student=term.students.get(code=ADA), kind=kind, value=value)
    with pytest.raises(ValidationError, match="value"):
        adjustment.full_clean()


def test_a_rule_needs_its_parameters(term):
    with pytest.raises(ValidationError, match="span"):
        Rule(term=term, name="spread", weight=1).full_clean()


def test_terms_with_like_names_get_their_own_addresses(db):
    codes = [create_term(name).code for name in ("May 2037", "May, 2037", "Σεπτέμβριος", "New")]
    assert codes == ["may-2037", "may-2037-2", "term", "new-2"]


def test_the_migrations_match_the_models(db):
    call_command("makemigrations", "--check", "--dry-run")
