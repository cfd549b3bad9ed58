"""The application for a web server."""

import os

from django.core.wsgi import get_wsgi_application
from django.db import connection

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "timetabling.settings")

application = get_wsgi_application()

from timetabling.demo.accounts import refuse_demo_data  # noqa: E402  # Needs the models loaded.

# Here, so that it holds whichever server is used. The server may fork, so no connection is kept.
refuse_demo_data()
connection.close()
