"""Database to problem, problem to run, run to draft timetable."""
