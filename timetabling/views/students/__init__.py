"""A student's own pages, calendar feeds, and the office's side of their queries."""
