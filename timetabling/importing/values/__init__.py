"""The kinds of column: each turns a cell's text into a value, or says why it cannot."""

from timetabling.importing.values.dates import DATE
from timetabling.importing.values.kinds import Evidence, Kind, plain
from timetabling.importing.values.lengths import LENGTH
from timetabling.importing.values.numbers import whole
from timetabling.importing.values.times import TIME, WEEKDAY
from timetabling.importing.values.words import CODE, CODES, EMAIL, NAME, TEXT, YES_NO, one_of

__all__ = [
    "CODE",
    "CODES",
    "DATE",
    "EMAIL",
    "LENGTH",
    "NAME",
    "TEXT",
    "TIME",
    "WEEKDAY",
    "YES_NO",
    "Evidence",
    "Kind",
    "one_of",
    "plain",
    "whole",
]
