"""What `examplan check --deploy` adds to Django's own checks."""

import os
from typing import Any

from django.conf import settings
from django.core import checks

_NEEDED_ON_MANY_HOSTS = (
    ("SECRET_KEY", "each host would make its own key, and sign people out", "examplan.W001"),
    ("BROKER_URL", "a message would reach only the workers on its own host", "examplan.W002"),
)


@checks.register(deploy=True)
def nothing_is_kept_on_one_host(**_: Any) -> list[checks.CheckMessage]:
    return [
        checks.Warning(f"DATABASE_URL is set but {name} is not: {harm}.", id=code)
        for name, harm, code in _NEEDED_ON_MANY_HOSTS
        if not settings.EMBEDDED and not os.environ.get(name)
    ]
