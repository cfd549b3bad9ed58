"""Exam timetabling: the problem, its one scorer, and the searches."""
