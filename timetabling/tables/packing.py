"""A term's tables as compact bytes, for the snapshots that runs and versions keep.

Columns are stored by name, so that a snapshot still opens after a table gains a column.
"""

import datetime as dt
import json
import zlib
from collections.abc import Callable
from itertools import repeat
from typing import Any, get_args, get_origin, get_type_hints

from timetabling.tables.term import TermTables

FORMAT = 1


def pack(tables: TermTables) -> bytes:
    stored = {
        name: dict(zip(rows[0]._fields, zip(*rows, strict=True), strict=True)) if rows else {}
        for name, rows in vars(tables).items()
    }
    text = json.dumps({"format": FORMAT, "tables": stored}, default=str, separators=(",", ":"))
    return zlib.compress(text.encode(), level=3)


def unpack(packed: bytes) -> TermTables:
    stored = json.loads(zlib.decompress(packed))["tables"]
    row_types = {name: get_args(hint)[0] for name, hint in get_type_hints(TermTables).items()}
    return TermTables(**{name: _rows(row_types[name], stored[name]) for name in stored})


def _rows(row_type: Any, stored: dict[str, list[Any]]) -> list[Any]:
    columns: list[Any] = []
    for name, hint in get_type_hints(row_type).items() if stored else ():
        if name not in stored:
            columns.append(repeat(row_type._field_defaults[name]))
        elif revive := _reviver(hint):
            columns.append([None if value is None else revive(value) for value in stored[name]])
        else:
            columns.append(stored[name])
    return list(map(row_type._make, zip(*columns, strict=False)))


def _reviver(hint: Any) -> Callable[[Any], Any] | None:
    """What turns a column's JSON values back, where JSON has no such type."""
    if get_origin(hint) is tuple:
        return tuple
    for kind in (dt.date, dt.time):
        if kind in (hint, *get_args(hint)):
            return kind.fromisoformat
    return None
