"""Drafts shared with departments, and what their heads say."""

from typing import Self

from django.db import models
from django.db.models import Exists, OuterRef
from django.utils import timezone

from timetabling.models.choices import Choices, link_relations
from timetabling.models.queries import MESSAGE_LENGTH
from timetabling.models.terms import CODE_LENGTH, TEXT_LENGTH, Term
from timetabling.models.timetables import Timetable


class ReviewQuerySet(models.QuerySet["Review"]):
    def open(self) -> Self:
        """A review ends when the term's next version is published."""
        later = Timetable.objects.versions().filter(
            term=OuterRef("draft__term"), created_at__gt=OuterRef("shared_at")
        )
        return self.filter(~Exists(later))


class Review(models.Model):
    draft = models.ForeignKey(Timetable, models.CASCADE, related_name="reviews")
    department = models.CharField(max_length=TEXT_LENGTH)
    note = models.TextField(max_length=MESSAGE_LENGTH, blank=True)
    shared_at = models.DateTimeField(default=timezone.now)
    signed_by = models.CharField(max_length=400, blank=True)
    signed_at = models.DateTimeField(null=True)
    # Stands for the department's exams as signed off, so that a later move shows.
    signed_digest = models.CharField(max_length=32, blank=True)
    # Set while the email about it has yet to go.
    mail_due = models.DateTimeField(null=True, blank=True, db_index=True)

    objects = ReviewQuerySet.as_manager()

    class Meta:
        ordering = ["department"]
        constraints = [models.UniqueConstraint(fields=["draft", "department"], name="shared_once")]

    def __str__(self) -> str:
        return f"{self.draft} shared with {self.department}"


PERIOD_WISHES = {"only": "in", "never": "not in"}


def wishes() -> Choices:
    return [*PERIOD_WISHES.items(), *link_relations()]


class ChangeRequest(models.Model):
    """`target` is a period's code for one of `PERIOD_WISHES`, and otherwise another exam's."""

    class State(models.TextChoices):
        WAITING = "waiting"
        ACCEPTED = "accepted"
        DECLINED = "declined"

    term = models.ForeignKey(Term, models.CASCADE, related_name="change_requests")
    draft = models.ForeignKey(
        Timetable, models.SET_NULL, null=True, blank=True, related_name="change_requests"
    )
    department = models.CharField(max_length=TEXT_LENGTH)
    exam = models.CharField(max_length=CODE_LENGTH)
    wish = models.CharField(max_length=20, choices=wishes)
    target = models.CharField(max_length=CODE_LENGTH)
    summary = models.TextField()
    reason = models.TextField(max_length=MESSAGE_LENGTH)
    asked_by = models.CharField(max_length=400)
    asked_at = models.DateTimeField(auto_now_add=True)
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    reply = models.TextField(max_length=MESSAGE_LENGTH, blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.summary
