"""The teaching week: the office builds and publishes it, and everybody else reads it."""
