"""The secret in the address of a person's calendar feed."""

import secrets

from django.db import models

from timetabling.models.users import User


def new_token() -> str:
    return secrets.token_urlsafe(32)


class Feed(models.Model):
    user = models.OneToOneField(User, models.CASCADE, related_name="feed")
    token = models.CharField(max_length=64, unique=True, default=new_token, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"Calendar feed of {self.user}"
