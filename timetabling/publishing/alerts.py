"""Mail that there is something to read: an answer for a student, or a draft for a head.

A row's `mail_due` is set until its mail has gone, so a lost message or a mail server that is down
only delays it.
"""

import logging
import smtplib
from collections.abc import Iterable

from django.core.mail import EmailMessage
from django.utils import timezone

from timetabling.celery import wake
from timetabling.models import Query, Review, Role, User
from timetabling.publishing.letters import addresses_of, answer_letter, review_letter
from timetabling.publishing.notices import PATIENCE, is_final

TASK = "timetabling.send_alerts"

log = logging.getLogger(__name__)


def send_alerts() -> None:
    for query in Query.objects.filter(mail_due__isnull=False).select_related("term"):
        addresses = addresses_of(query.term, [query.student]).values()
        _send(query, [answer_letter(query.term, address) for address in addresses])
    heads = User.objects.filter(role=Role.HEAD, is_active=True).exclude(email="")
    for review in Review.objects.filter(mail_due__isnull=False).select_related("draft__term"):
        is_open = Review.objects.open().filter(pk=review.pk).exists()
        readers = heads.filter(headships__department=review.department) if is_open else []
        _send(review, [review_letter(review, head.email) for head in readers])


def resume_alerts() -> None:
    now = timezone.now()
    stalled = (rows.filter(mail_due__lt=now - PATIENCE) for rows in (Query.objects, Review.objects))
    if sum(rows.update(mail_due=now) for rows in stalled):
        wake(TASK)


def _send(row: Query | Review, letters: Iterable[EmailMessage]) -> None:
    """The row is claimed first, so that two workers never both send its mail."""
    same = type(row).objects.filter(pk=row.pk)
    if not same.filter(mail_due=row.mail_due).update(mail_due=None):
        return
    for letter in letters:
        try:
            letter.send()
        except (OSError, ValueError) as error:
            refused = smtplib.SMTPRecipientsRefused | smtplib.SMTPDataError | ValueError
            if not (isinstance(error, refused) and is_final(error)):
                log.warning("An email will be tried again: %s", type(error).__name__)
                same.update(mail_due=timezone.now())
                return
