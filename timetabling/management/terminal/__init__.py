"""What the `solve` and `score` commands share. Nothing here needs settings or a database."""
