"""Files on their way into a term, and how files of each shape were read before."""

import uuid

from django.db import models
from django.utils import timezone

from timetabling.models.terms import TEXT_LENGTH, Term
from timetabling.models.users import User


class Upload(models.Model):
    """Only its owner sees it. Its files and preview go once it is applied, discarded or stale."""

    class State(models.TextChoices):
        READING = "reading"
        READY = "ready"
        APPLYING = "applying"
        DONE = "done"

    term = models.ForeignKey(Term, models.CASCADE, related_name="uploads")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    replace = models.BooleanField(default=False)
    choices = models.JSONField(default=dict, help_text="The user's answers, by sheet.")
    preview = models.JSONField(default=dict)
    state = models.CharField(max_length=10, choices=State, default=State.READING)
    # New with each request for work, so that a late worker or a stale page changes nothing.
    token = models.UUIDField(default=uuid.uuid4)
    stage = models.CharField(max_length=TEXT_LENGTH, blank=True, help_text="Blank until claimed.")
    attempts = models.PositiveSmallIntegerField(default=0)
    notice = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    touched_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Upload {self.pk}"

    @property
    def is_busy(self) -> bool:
        return self.state in (self.State.READING, self.State.APPLYING)


class UploadFile(models.Model):
    """In the database, since the web server and the workers may share no disk."""

    upload = models.ForeignKey(Upload, models.CASCADE, related_name="files")
    name = models.CharField(max_length=TEXT_LENGTH)
    data = models.BinaryField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name


class RememberedMapping(models.Model):
    """`shape` is a hash of a header row."""

    shape = models.CharField(max_length=64, unique=True)
    choices = models.JSONField()

    def __str__(self) -> str:
        return self.shape
