"""The web server of a full deployment: gunicorn, forked from this process."""

import gc
import logging
from typing import Any

from django.db import connection
from django.urls import reverse
from gunicorn.app.base import BaseApplication

from timetabling.operating.embedded import without_address


class WebServer(BaseApplication):
    def __init__(self, host: str, port: int, processes: int, threads: int) -> None:
        self.chosen = {
            "bind": f"[{host}]:{port}" if ":" in host else f"{host}:{port}",
            "workers": processes,
            "threads": threads,
            "worker_class": "gthread",
            "preload_app": True,
            "timeout": 300,
            "graceful_timeout": 20,
            "control_socket_disable": True,
        }
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.chosen.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        from timetabling.wsgi import application

        logging.getLogger("gunicorn.error").addFilter(without_address)
        # Every view is loaded before the fork, so the processes share it and start warm.
        reverse("home")
        connection.close()
        gc.freeze()
        return application
