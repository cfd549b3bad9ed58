"""The Django admin: every table of a term, row by row."""

from timetabling.admin import exams, places, students, teaching, terms
