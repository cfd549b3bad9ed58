"""Bringing data into a term, and taking it out."""
