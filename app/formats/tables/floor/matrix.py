"""A sheet of times with what is changed from down the side, and what is changed to along the top."""

import re
from collections.abc import Iterator

from app.formats.tables.cells.reading import Reading
from app.formats.tables.headers.headings import Heading, Layout, folded
from app.formats.tables.headers.measures import UNIT_WORDS, Measure
from app.formats.tables.headers.table import Column, Table
from app.formats.tables.headers.table_search import HEADER_ROWS, data_rows
from app.formats.tables.sheet import Place, Report, Sheet, as_text, refusal

_FROM = "\0from"  # nothing can have this name


def read_matrix(
    sheet: Sheet, nouns: tuple[str, str], reading: Reading
) -> Iterator[tuple[str, str, float, Table, int]]:
    """From, to, the time, and its table and row. `nouns` say what it is between, as one and as several."""
    table = _lay_out(sheet, *nouns, reading.report)
    for row, record in reading.records(table):
        before = record.pop(_FROM)
        for after, time in record.items():
            yield before, after, time, table, row


def _lay_out(sheet: Sheet, noun: str, plural: str, report: Report) -> Table:
    head = sheet.rows[:HEADER_ROWS]
    side = min(
        (next(i for i, cell in enumerate(cells) if cell != "") for cells in head if set(cells) - {""}),
        default=0,
    )
    tops = [number for number, cells in enumerate(head, 1) if set(cells[side + 1 :]) - {""}]
    if not tops:
        text = f"There is no matrix. Put the {plural} along the top, and again down the side."
        raise refusal("missing_column", text, Place(sheet.name))
    top = tops[0]
    headers = [as_text(cell) for cell in sheet.rows[top - 1]]
    if any(set(cells) - {""} for cells in head[: top - 1]):
        report.warn(Place(sheet.name, top), "above_header", "The rows above this header were skipped.")
    if folded(headers[side]).startswith("tofrom"):
        text = f"The matrix must have the {noun} changed from down the side. Transpose it."
        raise refusal("invalid_value", text, Place(sheet.name, top, side))
    unit = next(
        (UNIT_WORDS[word] for word in re.findall(r"\w+", headers[side].lower()) if word in UNIT_WORDS),
        None,
    )
    columns = [
        Column(i, name, Heading(name, Measure(unit)) if name and i > side else None)
        for i, name in enumerate(headers)
    ]
    columns[side] = Column(side, headers[side], Heading(_FROM))
    for column in columns[side + 1 :]:
        if column.header and column.header in headers[side + 1 : column.position]:
            text = f"The {noun} has two columns. Keep one."
            report.fault(Place(sheet.name, top, *column[:2]), "duplicate_column", text)
    layout = Layout("matrix", (_FROM,), {**dict.fromkeys(headers, ("duration", "")), _FROM: ("text", "")})
    return Table(sheet, layout, top, columns, data_rows(sheet, top, columns, report))
