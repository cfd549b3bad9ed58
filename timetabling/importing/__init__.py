"""Spreadsheets to clean tables, and back. Only `storing` needs the database."""

from timetabling.importing.options import ReadOptions, add_reading_options, reading_options
from timetabling.importing.reading import read_table, read_tables
from timetabling.importing.report import Report, TablesError
from timetabling.importing.writing.tables import write_tables

__all__ = [
    "ReadOptions",
    "Report",
    "TablesError",
    "add_reading_options",
    "read_table",
    "read_tables",
    "reading_options",
    "write_tables",
]
