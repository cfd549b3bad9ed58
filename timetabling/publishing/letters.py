"""The mail that students and heads get. It names no adjustment and carries nobody's note."""

from collections.abc import Collection, Sequence

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.mail import EmailMessage
from django.core.validators import validate_email
from django.urls import reverse

from timetabling.models import Review, Role, Term, Timetable, User
from timetabling.reports.personal import OwnSitting, changes_between
from timetabling.reports.wording import day_in_words


def addresses_of(term: Term, students: Collection[str]) -> dict[str, str]:
    """From the term's students as they stand now, or failing that from their accounts."""
    accounts = User.objects.filter(role=Role.STUDENT, is_active=True, student_number__in=students)
    found = [
        *accounts.values_list("student_number", "email"),
        *term.students.filter(code__in=students).values_list("code", "email"),
    ]
    return {student: address for student, address in found if _is_address(address)}


def timetable_letter(
    version: Timetable,
    address: str,
    sittings: Sequence[OwnSitting],
    told: Sequence[OwnSitting] | None,
) -> EmailMessage:
    """`told` is what the student last heard, if they have heard at all."""
    subject = f"Your exam timetable for {version.term.name}"
    if told is None:
        parts = [f"{subject} is published."]
    elif (changes := changes_between(told, sittings)) and all(c.was_expected for c in changes):
        subject = f"Your exam rooms and seats for {version.term.name}"
        parts = [f"{subject} are below. Your dates and times are the same."]
    else:
        subject += " has changed"
        parts = [f"{subject}.", "\n".join(f"- {change.name}. {change.what}" for change in changes)]
    if version.status == Timetable.Status.PROVISIONAL:
        parts.append("It is provisional, so dates and times may still change.")
    parts += [_paragraph(sitting) for sitting in sittings] or ["You now have no exams."]
    if sittings and not version.rooms_released:
        parts.append("Rooms and seats will be announced later.")
    parts.append(
        "See the latest version and your clash report, add your exams to your calendar, "
        f"or report a problem:\n{_link('my-exams', version.term)}"
    )
    return _letter(subject, parts, address)


def answer_letter(term: Term, address: str) -> EmailMessage:
    """The answer may be private, so it stays behind the sign-in."""
    subject = f"The exam office has answered your report about {term.name}"
    parts = [f"{subject}.", f"Sign in to read the answer:\n{_link('my-problems', term)}"]
    return _letter(subject, parts, address)


def review_letter(review: Review, address: str) -> EmailMessage:
    subject = f"Please review the draft exam timetable for {review.draft.term.name}"
    parts = [
        f"The exam office has shared a draft with {review.department}. Students cannot see it.",
        "Sign in to see your exams and their conflicts, then sign it off or request a change:\n"
        f"{settings.SITE_URL}{reverse('department')}",
    ]
    return _letter(subject, parts, address)


def _paragraph(sitting: OwnSitting) -> str:
    when = f"{day_in_words(sitting.date)} {sitting.date.year}, {sitting.hours}"
    return "\n  ".join(filter(None, (sitting.name, when, sitting.place)))


def _link(route: str, term: Term) -> str:
    return f"{settings.SITE_URL}{reverse(route)}?term={term.code}"


def _letter(subject: str, parts: list[str], address: str) -> EmailMessage:
    signature = ", ".join(filter(None, ("Exam office", settings.INSTITUTION)))
    body = "\n\n".join(filter(None, (*parts, signature))) + "\n"
    headers = {"Auto-Submitted": "auto-generated"}
    return EmailMessage(" ".join(subject.split()), body, to=[address], headers=headers)


def _is_address(text: str) -> bool:
    try:
        validate_email(text)
    except ValidationError:
        return False
    return True
