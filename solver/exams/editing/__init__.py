"""Small changes to a timetable, in plain NumPy: previews, rooms, chains of moves and repairs."""
