"""When and where exams can be held."""

from datetime import datetime, timedelta

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q

from timetabling.models.terms import CODE_LENGTH, TEXT_LENGTH, TermRow, check, unique_in_term

MINUTES_IN_A_DAY = 24 * 60


class Period(TermRow):
    code = models.CharField("period", max_length=CODE_LENGTH)
    date = models.DateField()
    start = models.TimeField()
    minutes = models.PositiveIntegerField()
    penalty = models.IntegerField(default=0, help_text="Penalty points for each exam held in it.")
    seats = models.PositiveIntegerField(
        null=True, blank=True, help_text="The most students who may sit in it, if there is a cap."
    )

    class Meta:
        ordering = ["date", "start"]
        constraints = [
            unique_in_term("period_code_once", "code"),
            unique_in_term("period_start_once", "date", "start"),
            check(
                "period_length",
                Q(minutes__range=(1, MINUTES_IN_A_DAY)),
                "A period lasts from 1 minute to 24 hours.",
            ),
        ]

    def __str__(self) -> str:
        return self.code

    def clean(self) -> None:
        if None in (self.term_id, self.date, self.start, self.minutes):
            return
        for other in Period.objects.filter(term=self.term_id).exclude(pk=self.pk):
            if other.begins < self.ends and self.begins < other.ends:
                raise ValidationError(f"This overlaps period {other}.")

    @property
    def begins(self) -> datetime:
        return datetime.combine(self.date, self.start)

    @property
    def ends(self) -> datetime:
        return self.begins + timedelta(minutes=self.minutes)


class Room(TermRow):
    code = models.CharField("room", max_length=CODE_LENGTH)
    seats = models.PositiveIntegerField()
    type = models.CharField(
        max_length=TEXT_LENGTH,
        blank=True,
        help_text="What it offers, separated by semicolons. Blank is an ordinary room.",
    )
    penalty = models.IntegerField(default=0, help_text="Penalty points for each exam held in it.")
    site = models.CharField(max_length=TEXT_LENGTH, blank=True)

    class Meta:
        ordering = ["code"]
        constraints = [unique_in_term("room_code_once", "code")]

    def __str__(self) -> str:
        return self.code


class Closure(TermRow):
    room = models.ForeignKey(Room, models.CASCADE, related_name="closures")
    period = models.ForeignKey(Period, models.CASCADE, related_name="closures")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["room", "period"], name="closure_once")]

    def __str__(self) -> str:
        return f"{self.room} closed in {self.period}"
