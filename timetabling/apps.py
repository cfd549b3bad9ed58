from typing import Any

from django.apps import AppConfig
from django.contrib.admin import apps as admin_apps
from django.core.management import call_command
from django.db.models.signals import post_migrate


class TimetablingConfig(AppConfig):
    name = "timetabling"
    verbose_name = "Data"
    default = True

    def ready(self) -> None:
        # Binds the shared tasks to our broker in web processes too.
        import timetabling.celery
        import timetabling.operating.checks  # noqa: F401

        post_migrate.connect(_create_cache_table, sender=self)


class AdminPagesConfig(admin_apps.AdminConfig):
    default = False
    default_site = "timetabling.admin_site.AdminSite"


def _create_cache_table(using: str, **signal: Any) -> None:
    """So that `migrate` is the only step that an installation needs."""
    call_command("createcachetable", database=using, verbosity=0)
