"""A problem that a student reports to the exam office, and the answer."""

from django.db import models

from timetabling.models.terms import CODE_LENGTH, Term
from timetabling.models.users import User

MESSAGE_LENGTH = 2000


class Query(models.Model):
    class Topic(models.TextChoices):
        MISSING = "missing", "An exam is missing"
        NOT_MINE = "not_mine", "An exam is not mine"
        CLASH = "clash", "My exams clash or are too close"
        ADJUSTMENT = "adjustment", "My extra time, room or other adjustment"
        OTHER = "other", "Something else"

    term = models.ForeignKey(Term, models.CASCADE, related_name="queries")
    student = models.CharField(max_length=CODE_LENGTH, db_index=True)
    topic = models.CharField(max_length=12, choices=Topic)
    message = models.TextField(max_length=MESSAGE_LENGTH)
    asked_at = models.DateTimeField(auto_now_add=True)
    answer = models.TextField(max_length=MESSAGE_LENGTH, blank=True)
    answered_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    answered_at = models.DateTimeField(null=True, blank=True)
    # Set while the email about it has yet to go.
    mail_due = models.DateTimeField(null=True, blank=True, db_index=True)

    class Meta:
        ordering = ["-id"]
        verbose_name_plural = "queries"

    def __str__(self) -> str:
        return f"Query {self.pk}"
