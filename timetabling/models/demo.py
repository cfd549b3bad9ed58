"""Marks the demo's accounts, and with them the database, as the demo's."""

from django.db import models

from timetabling.models.users import User


class DemoAccount(models.Model):
    user = models.OneToOneField(User, models.CASCADE, related_name="demo_account")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.user)
