"""Exams, and what is asked of each."""

from django.db import models
from django.db.models import F, Q

from timetabling.models.choices import link_relations
from timetabling.models.places import MINUTES_IN_A_DAY, Period, Room
from timetabling.models.students import Course
from timetabling.models.terms import CODE_LENGTH, TEXT_LENGTH, TermRow, check, unique_in_term

LAST_POSITION = 2**31 - 1


class Exam(TermRow):
    code = models.CharField("exam", max_length=CODE_LENGTH)
    minutes = models.PositiveIntegerField()
    title = models.CharField(max_length=TEXT_LENGTH, blank=True)
    department = models.CharField(max_length=TEXT_LENGTH, blank=True)
    courses = models.ManyToManyField(
        Course,
        blank=True,
        related_name="exams",
        help_text="With none, it is the exam of the course that has the same code.",
    )
    room_type = models.CharField(
        max_length=TEXT_LENGTH, blank=True, help_text="What it needs, separated by semicolons."
    )
    exclusive = models.BooleanField(default=False, help_text="It has its rooms to itself.")
    max_rooms = models.PositiveIntegerField("most rooms", null=True, blank=True)
    # The order of the imported table, which breaks ties between exams of one size.
    position = models.PositiveIntegerField(default=LAST_POSITION, editable=False)

    in_register = True

    class Meta:
        ordering = ["code"]
        constraints = [
            unique_in_term("exam_code_once", "code"),
            check(
                "exam_length",
                Q(minutes__range=(1, MINUTES_IN_A_DAY)),
                "An exam lasts from 1 minute to 24 hours.",
            ),
            check("exam_has_a_room", ~Q(max_rooms=0), "An exam needs at least one room."),
        ]

    def __str__(self) -> str:
        return f"{self.code} {self.title}".strip()


class Link(TermRow):
    exam = models.ForeignKey(Exam, models.CASCADE, related_name="links")
    relation = models.CharField(max_length=20, choices=link_relations)
    other = models.ForeignKey(Exam, models.CASCADE, related_name="links_to")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["exam", "relation", "other"], name="link_once"),
            check("link_joins_two", ~Q(exam=F("other")), "An exam cannot be linked to itself."),
        ]

    def __str__(self) -> str:
        return f"{self.exam.code} {self.get_relation_display().lower()} {self.other.code}"


class Request(TermRow):
    class Level(models.TextChoices):
        ONLY = "only", "Only here"
        NEVER = "never", "Never here"
        COST = "cost", "At a cost"

    exam = models.ForeignKey(Exam, models.CASCADE, related_name="requests")
    level = models.CharField(max_length=5, choices=Level)
    cost = models.IntegerField(null=True, blank=True)
    period = models.ForeignKey(
        Period, models.CASCADE, null=True, blank=True, related_name="requests"
    )
    room = models.ForeignKey(Room, models.CASCADE, null=True, blank=True, related_name="requests")

    class Meta:
        constraints = [
            check(
                "request_names_one_place",
                Q(period=None, room__isnull=False) | Q(period__isnull=False, room=None),
                "Give either a period or a room.",
            ),
            check(
                "request_level",
                Q(level="cost", cost__isnull=False) | Q(level__in=["only", "never"], cost=None),
                "Give a cost with “At a cost”, and none otherwise.",
            ),
            models.UniqueConstraint(fields=["exam", "level", "period"], name="period_asked_once"),
            models.UniqueConstraint(fields=["exam", "level", "room"], name="room_asked_once"),
        ]

    def __str__(self) -> str:
        return f"{self.exam.code}: {self.get_level_display().lower()}, {self.period or self.room}"
