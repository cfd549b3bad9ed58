"""Files to clean tables. Needs neither a database nor Django's settings."""

import gc
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path

from timetabling.importing import limits
from timetabling.importing.cleaning.checks import check_tables, drop_repeats
from timetabling.importing.cleaning.details import guess_details, read_details
from timetabling.importing.cleaning.gathering import gather
from timetabling.importing.cleaning.records import make_records
from timetabling.importing.cleaning.selecting import select_rows
from timetabling.importing.cleaning.spelling import count_codes, stored_codes, unify_spelling
from timetabling.importing.files.opening import Opener, Source, sources_at
from timetabling.importing.files.sheet import Sheet
from timetabling.importing.layout.body import Body
from timetabling.importing.layout.headings import is_heading
from timetabling.importing.layout.sorting import sort_sheets
from timetabling.importing.options import ReadOptions
from timetabling.importing.report import BadValueError, Question, Report
from timetabling.importing.results import IN_ERROR, Reading, SheetResult
from timetabling.importing.schema import Tables, all_tables, stored_tables
from timetabling.tables.term import TermTables

ESSENTIAL = ("periods", "exams", "enrolments")


def read_tables(
    path: Path | str,
    options: ReadOptions | None = None,
    *,
    report: Report | None = None,
    required: Collection[str] = ESSENTIAL,
) -> TermTables:
    """A whole term from a folder, ZIP or workbook. Pass a `report` to collect the warnings.

    Raises `TablesError`, which lists every error.
    """
    report = report or Report()
    names = [field.name for field in fields(TermTables) if field.name in all_tables()]
    reading = read_sources(sources_at(path, report), options, wanted=names, report=report)
    absent = [name for name in required if name not in reading.tables]
    if absent and (reading.sheets or report.ok):
        report.error(f"there is no {' or '.join(absent)} table", str(path))
    term = TermTables(**reading.tables)
    if reading.tables:
        check_tables({name: getattr(term, name) for name in names if name not in absent}, reading)
    report.raise_errors()
    return term


def read_table(
    path: Path | str, name: str, options: ReadOptions | None = None, *, report: Report | None = None
) -> list:
    """One table's rows, from a file that is that table or from among several that hold it."""
    return read_one(path, name, options, report or Report()).tables[name]


def read_one(path: Path | str, name: str, options: ReadOptions | None, report: Report) -> Reading:
    reading = read_sources(sources_at(path, report), options, wanted=[name], report=report)
    if name not in reading.tables and report.ok:
        report.error(f"there is no {name} table", str(path))
    check_tables(reading.tables, reading)
    report.raise_errors()
    return reading


def read_sources(
    sources: list[Source],
    options: ReadOptions | None = None,
    *,
    wanted: Collection[str] | None = None,
    stored: Tables | None = None,
    report: Report | None = None,
    progress: Callable[[str], None] = lambda stage: None,
) -> Reading:
    """Reads all that it can, and leaves errors in the report. `check_tables` is still to come.

    `wanted` names the tables to read. Codes are spelt as they are in `stored`.
    """
    options, reading = options or ReadOptions(), Reading(report or Report())
    with without_collection():
        progress("Opening the files")
        sheets = Opener(options, reading.report, is_heading).open(sources)
        pairs = sort_sheets(sheets, options, wanted or list(stored_tables()), reading.report)
        reading.sheets = [result for _, result in pairs]
        before = stored_codes(stored or {})
        known: dict[str, set[str]] = defaultdict(set, {of: set(c) for of, c in before.items()})
        for table in all_tables().values():
            for sheet, result in pairs:
                if result.layout and result.layout.table is table:
                    progress(f"Reading {sheet.name}")
                    if options.guess_details and not result.choices.columns:
                        guess_details(result.layout)
                    _read_sheet(sheet, result, known)
                    reading.tables[table.name] = []
                    if table.has_codes:
                        for of, codes in count_codes([(table, result.rows)]).items():
                            known[of].update(codes)
                            known["courses"].update(codes if of == "exams" else ())
        progress("Checking the tables")
        unify_spelling(reading, before)
        reading.tables = {
            name: drop_repeats(reading, all_tables()[name]) for name in reading.tables
        }
        for result in reading.sheets:
            result.settle()
    return reading


@contextmanager
def without_collection() -> Iterator[None]:
    """Millions of rows make no cycles, and would only be searched for them again and again."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _read_sheet(sheet: Sheet, result: SheetResult, known: dict[str, set[str]]) -> None:
    layout = result.layout
    assert layout is not None
    referred = (c.refers for c in layout.table.references if isinstance(c.refers, str))
    result.known = known[layout.table.name].union(*(known[name] for name in referred))
    for note in sheet.notes:
        result.warn(note)
    for position, name in layout.guessed.items():
        if layout.targets[position] == name:
            result.warn(
                f"this unfamiliar heading was taken for the {name}", column=layout.label(position)
            )
    try:
        layout.check()
        body = Body(sheet, layout, result)
        _ask_encoding(sheet, body)
        select_rows(body)
        read_details(body)
        cells = gather(body, known)
        if layout.table.reshape:
            layout.table.reshape(cells)
        make_records(cells)
    except (BadValueError, limits.TooLargeError) as error:
        result.error(str(error), layout.header_row if isinstance(error, BadValueError) else 0)
        result.skipped[IN_ERROR] += range(1, result.read + 1)
    result.settle()
    if not result.rows and result.report.ok and layout.table.name in ESSENTIAL:
        result.warn(f"there are no {layout.table} below the header")
    sheet.rows = []


def _ask_encoding(sheet: Sheet, body: Body) -> None:
    """Only where the doubt reaches a value that would be kept."""
    used = [position for position, target in enumerate(body.layout.targets) if target]
    if sheet.encodings and not all(row[p].isascii() for row in body.rows for p in used):
        names = ", ".join(name for name, _ in sheet.encodings)
        text = "The file is not UTF-8, and its encoding is unclear. Which one reads correctly?"
        flag = f"--encoding NAME (such as {names}), or save it as UTF-8"
        body.result.report.ask(Question(sheet.name, "encoding", text, sheet.encodings, flag))
