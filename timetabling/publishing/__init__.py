"""Versions, differences, notices, calendars and printouts."""
