"""Reads a text file as numbered lines of words, however an editor or spreadsheet saved it."""

import codecs
import re
from dataclasses import dataclass
from pathlib import Path

from solver.errors import InputError

MOST_BYTES = 20_000_000
LARGEST_NUMBER = 2**31 - 1

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WHOLE = re.compile(r"[+-]?[0-9]{1,18}")
_DOS_END_OF_FILE = "\x1a"


@dataclass(frozen=True, slots=True)
class Line:
    """A line that is not blank. `number` counts from 1, blank lines included."""

    file: str
    number: int
    words: list[str]

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.file}, line {self.number}: {cause}")

    def expect(self, count: int, shape: str) -> None:
        """Refuse the line unless it has `count` words. `shape` shows them, as `EXAM PERIOD`."""
        if len(self.words) != count:
            raise self.error(f"expected {shape}, but found {quoted(' '.join(self.words))}.")

    def whole(self, position: int, what: str, least: int = 0, most: int = LARGEST_NUMBER) -> int:
        """The word at this position as a whole number from `least` to `most`."""
        if position >= len(self.words):
            raise self.error(f"{what} is missing.")
        word = self.words[position]
        if not _WHOLE.fullmatch(word):
            raise self.error(f"{what} must be a whole number, not {quoted(word)}.")
        if not least <= (value := int(word)) <= most:
            raise self.error(f"{what} must be from {least:,} to {most:,}, not {value:,}.")
        return value


def quoted(text: str) -> str:
    """Text from a file, made short and printable for a message."""
    return repr(text if len(text) <= 40 else text[:40] + "…")


def read_lines(path: Path | str, *, commas: bool = False) -> list[Line]:
    """Words are parted by white space and, with `commas`, by commas too."""
    name = Path(path).name
    text = read_text(path).replace("\r\n", "\n").replace("\r", "\n")
    rows = (text.replace(",", " ") if commas else text).split("\n")
    return [
        Line(name, number, words) for number, row in enumerate(rows, 1) if (words := row.split())
    ]


def read_text(path: Path | str, most_bytes: int = MOST_BYTES) -> str:
    """The file as UTF-8, UTF-16 or UTF-32, or failing those as Windows-1252."""
    path = Path(path)
    try:
        with path.open("rb") as file:
            data = file.read(most_bytes + 1)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
    if len(data) > most_bytes:
        raise InputError(f"{path.name} is larger than the limit of {most_bytes // 10**6} MB.")
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
    if "\0" in text:
        raise InputError(f"{path.name} is not a text file.")
    return text.replace("\ufeff", "").rstrip(_DOS_END_OF_FILE)


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) >= 2 and data[:2].count(0) == 1:
        return "utf-16-le" if data[0] else "utf-16-be"
    return "utf-8"


def write_lines(path: Path | str, lines: list[str]) -> None:
    try:
        Path(path).write_text("".join(f"{line}\n" for line in lines), "utf-8", newline="\n")
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None
