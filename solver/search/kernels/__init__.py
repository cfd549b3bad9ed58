"""Compiled primitives that every search uses."""
