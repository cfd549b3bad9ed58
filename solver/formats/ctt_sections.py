"""The outline of a .ctt or .ectt file: a header of `Key: value` lines, then titled sections."""

from dataclasses import dataclass, field, replace
from pathlib import Path

from solver.errors import InputError
from solver.formats.lines import Line, quoted, read_lines

TITLES = ("COURSES", "ROOMS", "CURRICULA", "UNAVAILABILITY_CONSTRAINTS", "ROOM_CONSTRAINTS")


@dataclass
class Sections:
    """`header` is keyed in lower case, and its lines hold only the words after the colon."""

    name: str
    header: dict[str, Line] = field(default_factory=dict)
    sections: dict[str, list[Line]] = field(default_factory=dict)

    @property
    def title(self) -> str:
        return " ".join(self.header["name"].words) if "name" in self.header else ""

    def number(self, key: str, least: int, most: int) -> int:
        if (line := self.header.get(key.lower())) is None:
            raise InputError(f"{self.name} has no '{key}:' line in its header.")
        value = line.whole(0, key, least, most)
        line.expect(1, f"one number after '{key}:'")
        return value

    def rows(self, title: str, most: int, *count_keys: str) -> list[Line]:
        """A section's lines. They must number what the header says, which catches a cut file."""
        lines = self.sections.get(title, [])
        key = next((key for key in count_keys if key.lower() in self.header), count_keys[0])
        if (stated := self.number(key, 0, most)) != len(lines):
            cause = f"{key} is {stated:,}, but the {title} section lists {len(lines):,}."
            raise self.header[key.lower()].error(cause)
        return lines


def read_sections(path: Path | str) -> Sections:
    file = Sections(Path(path).name)
    section: list[Line] | None = None
    lines = iter(read_lines(path))
    for line in lines:
        text = " ".join(line.words)
        title = text.rstrip(":. ").upper()
        if title == "END":
            break
        if title in TITLES and (text.isupper() or section is not None or title == TITLES[0]):
            if title in file.sections:
                raise line.error(f"this is a second {title} section.")
            section = file.sections[title] = []
        elif section is not None:
            section.append(line)
        else:
            key, colon, value = text.partition(":")
            if not colon:
                raise line.error(f"expected a header line such as 'Days: 5', not {quoted(text)}.")
            if (key := key.strip().lower()) in file.header:
                raise line.error(f"the header gives {quoted(key)} twice.")
            file.header[key] = replace(line, words=value.split())
    if after := next(lines, None):
        raise after.error("nothing may follow 'END.'")
    if not file.header and not file.sections:
        raise InputError(f"{file.name} is empty.")
    return file
