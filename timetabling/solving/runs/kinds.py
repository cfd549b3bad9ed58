"""The job for each kind of timetable.

A job imports its solver only when asked to, so that a web process loads no compiler.
"""

from typing import Any

from solver.errors import InputError
from timetabling.models import Kind
from timetabling.solving.runs.exams import ExamJob
from timetabling.solving.runs.jobs import Job
from timetabling.solving.runs.teaching import TeachingJob

JOBS: dict[str, type[Job[Any]]] = {Kind.EXAMS: ExamJob, Kind.TEACHING: TeachingJob}


def job_type(kind: str) -> type[Job[Any]]:
    if kind not in JOBS:
        raise InputError(f"kind must be {' or '.join(JOBS)}, not {kind!r}.")
    return JOBS[kind]
