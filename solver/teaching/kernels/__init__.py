"""The compiled parts of the teaching searches."""
