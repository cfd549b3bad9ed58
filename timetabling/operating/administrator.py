"""The first administrator of a new installation. There is never a default password."""

from collections.abc import Mapping
from datetime import timedelta
from getpass import getpass

from django.conf import settings
from django.contrib.auth.forms import BaseUserCreationForm
from django.core import signing
from django.db import transaction
from django.urls import reverse

from timetabling.models import Action, Role, User, record

LINK_LIFE = timedelta(hours=24)
_SALT = "timetabling.first-administrator"


class AdministratorForm(BaseUserCreationForm[User]):
    class Meta:
        model = User
        fields = ["username", "email"]
        help_texts = {"username": "", "email": "For resetting your password. Optional."}

    def __init__(self, data: Mapping[str, str] | None) -> None:
        super().__init__(data)
        self.fields["password1"].help_text = "At least 8 characters, and not easy to guess."
        self.fields["password2"].help_text = ""


def needs_administrator() -> bool:
    return not User.objects.filter(is_superuser=True, is_active=True).exists()


def setup_link() -> str:
    """It works for a day, and only while there is no administrator."""
    token = signing.dumps("", salt=_SALT)
    return f"{settings.SITE_URL}{reverse('setup')}?token={token}"


def is_setup_token(token: str) -> bool:
    try:
        signing.loads(token, salt=_SALT, max_age=LINK_LIFE)
    except signing.BadSignature:
        return False
    return needs_administrator()


@transaction.atomic
def create_administrator(form: AdministratorForm) -> User:
    user = form.save(commit=False)
    user.role, user.is_superuser, user.is_staff = Role.OFFICE, True, True
    user.save()
    record(None, user, Action.ACCOUNT, f"Became an administrator as {user.username}.")
    return user


def ask_for_administrator() -> User:
    """At a terminal, until the answers are good."""
    while True:
        answers = {
            "username": input("Username: "),
            "email": input("Email address (optional): "),
            "password1": getpass("Password: "),
            "password2": getpass("Password again: "),
        }
        if (form := AdministratorForm(answers)).is_valid():
            return create_administrator(form)
        for name, errors in form.errors.items():
            print(f"{form[name].label if name in form.fields else 'Error'}:", *errors)
