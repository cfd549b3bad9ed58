"""Spreadsheets to clean tables, and back."""
