"""The Solve page, and the panel that follows a run."""
