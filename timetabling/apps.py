from django.apps import AppConfig
from django.contrib.admin import apps as admin_apps


class TimetablingConfig(AppConfig):
    name = "timetabling"
    verbose_name = "Data"
    default = True

    def ready(self) -> None:
        # Binds the shared tasks to our broker in web processes too.
        import timetabling.celery  # noqa: F401


class AdminPagesConfig(admin_apps.AdminConfig):
    default = False
    default_site = "timetabling.admin_site.AdminSite"
