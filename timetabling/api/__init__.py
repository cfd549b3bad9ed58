"""The REST API under /api/v1/: the same work and the same permissions as the pages."""
