"""All settings. Those that an institution may change come from the environment."""

from urllib.parse import urlsplit

import django_stubs_ext
import environ
from csp.constants import NONE, SELF

from timetabling.home import home_folder, stored_secret_key

django_stubs_ext.monkeypatch()
env = environ.Env()

HOME = home_folder()
EMBEDDED = not env.str("DATABASE_URL", "")
if EMBEDDED or not env.str("SECRET_KEY", ""):
    HOME.mkdir(mode=0o700, parents=True, exist_ok=True)

DEBUG = env.bool("EXAMPLAN_DEBUG", False)
SECRET_KEY = env.str("SECRET_KEY", "") or stored_secret_key(HOME)
INSTITUTION = env.str("EXAMPLAN_INSTITUTION", "")

# The address that people use, for links in mail and calendars.
SITE_URL = env.str("EXAMPLAN_URL", f"http://127.0.0.1:{env.int('PORT', 8000)}").rstrip("/")
ALLOWED_HOSTS = [urlsplit(SITE_URL).hostname, "127.0.0.1", "localhost", "[::1]"]

INSTALLED_APPS = [
    "timetabling",
    "timetabling.apps.AdminPagesConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "django_htmx",
    "template_partials",
    "allauth",
    "allauth.account",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "allauth.account.middleware.AccountMiddleware",
]

ROOT_URLCONF = "timetabling.urls"
WSGI_APPLICATION = "timetabling.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": [
                "django.contrib.humanize.templatetags.humanize",
                "django.templatetags.static",
                "template_partials.templatetags.partials",
                "timetabling.templatetags.pages",
            ],
        },
    }
]
FORM_RENDERER = "timetabling.views.forms.FormRenderer"

# Served straight from the packages, so that nothing is collected and they may be read-only.
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True

if EMBEDDED:
    DATABASES = {
        "default": {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": HOME / "examplan.sqlite3",
            "OPTIONS": {
                "transaction_mode": "IMMEDIATE",
                "timeout": 60,
                "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL",
            },
        }
    }
else:
    DATABASES = {
        "default": {**env.db("DATABASE_URL"), "CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

CELERY_BROKER_URL = env.str("BROKER_URL", f"sqla+sqlite:///{HOME / 'broker.sqlite3'}")
CELERY_TASK_IGNORE_RESULT = True

if env.str("EMAIL_URL", ""):
    globals().update(env.email("EMAIL_URL"))
else:
    EMAIL_BACKEND = "django.core.mail.backends.filebased.EmailBackend"
    EMAIL_FILE_PATH = HOME / "mail"
DEFAULT_FROM_EMAIL = env.str("EXAMPLAN_MAIL_FROM", "Exam office <exams@localhost>")

LANGUAGE_CODE = "en-gb"
USE_I18N = False
TIME_ZONE = env.str("EXAMPLAN_TIME_ZONE", "Europe/London")

AUTH_USER_MODEL = "timetabling.User"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "home"

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"console": {"class": "logging.StreamHandler"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
}
