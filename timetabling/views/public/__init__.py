"""The published timetable, with no personal data."""
