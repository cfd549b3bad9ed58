"""The demo's sign-ins. They are different in every demo, and work nowhere else."""

from typing import Any, NamedTuple

from django.conf import settings
from django.utils.crypto import salted_hmac

from solver.errors import InputError
from timetabling.models import DemoAccount, User

_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"


class SignIn(NamedTuple):
    role: str
    username: str
    password: str


def add_account(role: str, name: str, **fields: Any) -> User:
    """The role is also the username. Accounts are listed in the order in which they are added."""
    given, _, family = name.rpartition(" ")
    fields.setdefault("email", f"{role}@example.edu")
    user = User.objects.create_user(
        role, password=_password(role), role=role, first_name=given, last_name=family, **fields
    )
    DemoAccount.objects.create(user=user)
    return user


def sign_ins() -> list[SignIn]:
    """Puts back any password that was changed, so that what is printed always works."""
    found = []
    for account in DemoAccount.objects.select_related("user"):
        user, password = account.user, _password(account.user.username)
        if not (user.is_active and user.check_password(password)):
            user.set_password(password)
            user.is_active = True
            user.save()
        found.append(SignIn(user.role, user.username, password))
    return found


def refuse_demo_data() -> None:
    if not settings.DEMO and DemoAccount.objects.exists():
        raise InputError(
            "This is the demo's data, which only `examplan demo` serves. "
            "Set EXAMPLAN_HOME to another folder for your own."
        )


def _password(username: str) -> str:
    """From the data folder's secret key, so that it can be printed again without being stored."""
    digest = salted_hmac("timetabling.demo", username, algorithm="sha256").digest()
    letters = "".join(_LETTERS[byte % len(_LETTERS)] for byte in digest[:12])
    return "-".join(letters[start : start + 4] for start in (0, 4, 8))
