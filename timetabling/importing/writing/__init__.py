"""Rows to CSV and XLSX. Text stays text: no cell that a user wrote becomes a formula."""

from timetabling.importing.writing.spreadsheets import (
    CSV_TYPE,
    XLSX_TYPE,
    csv_bytes,
    csv_text,
    xlsx_bytes,
)

__all__ = ["CSV_TYPE", "XLSX_TYPE", "csv_bytes", "csv_text", "xlsx_bytes"]
