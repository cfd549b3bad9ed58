"""Many signed-in people asking a server on this machine for a page, as fast as it answers."""

import http.client
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import count

import numpy as np


@dataclass(frozen=True)
class Visitor:
    """A reply counts only if it holds `expected`."""

    cookie: str
    expected: bytes


@dataclass(frozen=True)
class Load:
    seconds: float
    waits: list[float]
    errors: int

    @property
    def pages_a_second(self) -> float:
        return (len(self.waits) - self.errors) / self.seconds

    def milliseconds(self, percentile: float) -> float:
        return 1000 * float(np.percentile(self.waits, percentile))


def visit(
    port: int, path: str, visitors: Sequence[Visitor], *, at_once: int, seconds: float
) -> Load:
    """Each visitor comes once, on a connection of their own, until all have or the time is up."""
    turns, began = count(), time.monotonic()

    def one_after_another(_: int) -> list[tuple[float, bool]]:
        replies = []
        while (turn := next(turns)) < len(visitors) and time.monotonic() - began < seconds:
            asked = time.monotonic()
            good = _fetch(port, path, visitors[turn])
            replies.append((time.monotonic() - asked, good))
        return replies

    with ThreadPoolExecutor(at_once) as pool:
        replies = [each for some in pool.map(one_after_another, range(at_once)) for each in some]
    errors = sum(not good for _, good in replies)
    return Load(time.monotonic() - began, [wait for wait, _ in replies], errors)


def _fetch(port: int, path: str, visitor: Visitor) -> bool:
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=30)
    try:
        connection.request("GET", path, headers={"Cookie": visitor.cookie})
        reply = connection.getresponse()
        return visitor.expected in reply.read() and reply.status == 200
    except (OSError, http.client.HTTPException):
        return False
    finally:
        connection.close()
