"""Loads the demo through the product's own importer, solver and publishing."""

from collections.abc import Callable

from django.db import transaction
from django.utils.module_loading import import_string

from timetabling.demo.stage import Demo

# What is printed, and a function that takes the `Demo`. They run in this order.
STEPS = (
    ("Generating a university", "timetabling.demo.exams.import_terms"),
    ("Creating the sign-ins", "timetabling.demo.exams.add_people"),
    ("Adding a teaching week", "timetabling.demo.teaching.import_week"),
    ("Recruiting invigilators", "timetabling.demo.invigilators.import_staff"),
    ("Preparing the solver (up to a minute, once)", "timetabling.demo.exams.prepare_solver"),
    ("Solving and publishing its first term", "timetabling.demo.exams.solve_and_publish"),
    ("Assigning invigilators", "timetabling.demo.invigilators.assign_duties"),
    ("Solving and publishing its teaching week", "timetabling.demo.teaching.solve_and_publish"),
)


@transaction.atomic
def load_demo(*, students: int, seed: int, say: Callable[[str], None]) -> Demo:
    """All or nothing, so that a start that is interrupted simply begins again."""
    demo = Demo(students, seed)
    for message, step in STEPS:
        say(f"{message}…")
        import_string(step)(demo)
    return demo
