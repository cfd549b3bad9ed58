"""When teaching happens: the slots of a week, and the dates over which it repeats."""

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import F, Q

from timetabling.models.places import MINUTES_IN_A_DAY
from timetabling.models.terms import TEXT_LENGTH, TermRow, check, unique_in_term
from timetabling.tables.teaching import DAYS, SlotRow, SpanRow, slot_faults, span_fault

DAY_CHOICES = [(day, day) for day in DAYS]


class TeachingSlot(TermRow):
    day = models.CharField(max_length=10, choices=DAY_CHOICES)
    start = models.TimeField()
    minutes = models.PositiveIntegerField()

    class Meta:
        constraints = [
            unique_in_term("teaching_slot_once", "day", "start"),
            check(
                "teaching_slot_length",
                Q(minutes__range=(1, MINUTES_IN_A_DAY)),
                "A slot lasts from 1 minute to 24 hours.",
            ),
        ]

    def __str__(self) -> str:
        return self.as_row().code

    def clean(self) -> None:
        if self.day not in DAYS or None in (self.term_id, self.start, self.minutes):
            return
        others = TeachingSlot.objects.filter(term=self.term_id).exclude(pk=self.pk)
        for _, fault in slot_faults([slot.as_row() for slot in (self, *others)]):
            raise ValidationError(f"{fault}.")

    def as_row(self) -> SlotRow:
        return SlotRow(self.day, self.start, self.minutes)


class TeachingSpan(TermRow):
    first = models.DateField("first day of teaching")
    last = models.DateField("last day of teaching")

    class Meta:
        verbose_name = verbose_name_plural = "teaching dates"
        constraints = [unique_in_term("one_teaching_span")]

    def __str__(self) -> str:
        return f"{self.first} to {self.last}"

    def clean(self) -> None:
        if self.first and self.last and (fault := span_fault(SpanRow(self.first, self.last))):
            raise ValidationError(f"{fault.capitalize()}.")


class Holiday(TermRow):
    first = models.DateField("first day")
    last = models.DateField("last day", null=True, blank=True, help_text="Blank for one day.")
    name = models.CharField(max_length=TEXT_LENGTH, blank=True)

    class Meta:
        ordering = ["first"]
        constraints = [
            unique_in_term("holiday_once", "first"),
            check(
                "holiday_in_order",
                Q(last=None) | Q(last__gte=F("first")),
                "The last day cannot come before the first.",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.name} {self.first}".strip()
