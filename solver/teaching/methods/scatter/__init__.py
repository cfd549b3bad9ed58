"""El-Jazzar's three phases: annealing to feasibility, scatter search, and a tuning heuristic."""

from solver.teaching.methods.scatter.parameters import Parameters
from solver.teaching.methods.scatter.phases import search

__all__ = ["Parameters", "search"]
