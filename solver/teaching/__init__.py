"""The weekly teaching timetable: the problem, its one scorer, and the searches."""
