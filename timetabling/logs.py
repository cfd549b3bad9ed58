"""Keeps personal data and tokens out of the logs."""

import logging
import traceback
from collections.abc import Iterator


class PrivateFormatter(logging.Formatter):
    """Gives a request's route for its address, and an exception's type and frames for its text.

    Addresses hold feed tokens and student numbers, and database errors quote the row at fault.
    """

    def format(self, record: logging.LogRecord) -> str:
        message = record.getMessage()
        request = getattr(record, "request", None)
        if path := getattr(request, "path", ""):
            match = getattr(request, "resolver_match", None)
            route = f"/{match.route}" if match else "an unknown address"
            escaped = path.encode("unicode_escape").decode("ascii")
            message = message.replace(escaped, route) if path != "/" else message
        lines = []
        for error in _causes(record.exc_info[1] if record.exc_info else None):
            name = type(error).__name__
            message = message.replace(repr(error), name)
            lines += ["\n", *traceback.format_tb(error.__traceback__), name]
        heading = f"{self.formatTime(record)} {record.levelname} {record.name}: {message}"
        return "".join([heading, *lines])


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        yield error
        error = error.__cause__ or error.__context__
