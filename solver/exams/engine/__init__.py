"""The Python side of the exam search: compiling a problem into arrays, and the schedule."""
