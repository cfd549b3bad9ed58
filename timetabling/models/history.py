"""Who did what, and when."""

from django.db import models

from timetabling.models.terms import Term
from timetabling.models.users import User


class Action(models.TextChoices):
    IMPORT = "import", "Import"
    EDIT = "edit", "Data"
    RULE = "rule", "Rules"
    SOLVE = "solve", "Solve"
    MOVE = "move", "Timetable"
    REVIEW = "review", "Review"
    PUBLISH = "publish", "Publication"
    ADJUSTMENTS = "adjustments", "Adjustments"
    ACCOUNT = "account", "Accounts"


class Event(models.Model):
    term = models.ForeignKey(Term, models.CASCADE, null=True, related_name="events")
    user = models.ForeignKey(User, models.SET_NULL, null=True, related_name="events")
    # Kept as text, so that the entry still reads after the account has gone.
    actor = models.CharField(max_length=400)
    action = models.CharField(max_length=20, choices=Action)
    summary = models.TextField()
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.summary


def record(term: Term | None, user: User | None, action: Action, summary: str) -> Event:
    """Add to the history. Only those who see adjustments are shown entries about them."""
    actor = user.name if user else "Command line"
    return Event.objects.create(term=term, user=user, actor=actor, action=action, summary=summary)
