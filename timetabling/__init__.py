"""The Examplan web application: one Django project with one app."""
