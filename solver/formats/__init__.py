"""Readers and writers for the public benchmark formats."""
