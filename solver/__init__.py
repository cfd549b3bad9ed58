"""Exam and teaching timetabling as a plain library: NumPy and Numba, no Django."""
