"""Health, the first administrator, and purging."""
