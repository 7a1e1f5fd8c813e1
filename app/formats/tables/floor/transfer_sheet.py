"""The times that lots take from one tester to the next, as a list or a matrix."""

from collections.abc import Iterator

from app.formats.tables.cells.reading import Reading
from app.formats.tables.cells.records import Record
from app.formats.tables.floor.matrix import read_matrix
from app.formats.tables.headers.columns import TRANSFERS
from app.formats.tables.headers.headings import folded
from app.formats.tables.headers.table import Table
from app.formats.tables.headers.table_search import HEADER_ROWS, find_table, header_of
from app.formats.tables.sheet import Sheet, as_text
from app.formats.wording import child, quote


def is_matrix(sheet: Sheet) -> bool:
    """Its corner says "From \\ To"."""
    firsts = (next((as_text(cell) for cell in cells if cell != ""), "") for cells in sheet.rows[:HEADER_ROWS])
    return any(folded(first).startswith(("fromto", "tofrom")) for first in firsts)


def read_transfers(sheet: Sheet, reading: Reading) -> Record:
    transfers: Record = {}
    is_list = header_of(sheet, TRANSFERS) is not None
    entries = _listed(sheet, reading) if is_list else read_matrix(sheet, ("tester", "testers"), reading)
    for source, target, time, table, row in entries:
        times, key = transfers, "default"
        if source:
            times, key = transfers.setdefault("between", {}).setdefault(source, {}), target
            pointer = child("/transfers/between", source)
            reading.cells.setdefault(pointer, (table, row, "from" if is_list else None))
            reading.cells.setdefault(child(pointer, key), (table, row, "to" if is_list else target))
        else:
            reading.cells["/transfers/default"] = table, row, "time"
        if times.setdefault(key, time) != time:
            what = f"from {quote(source)} to {quote(target)}" if source else "between any others"
            text = f"The transfer {what} already has the time {times[key]}. Keep one."
            reading.report.fault(table.place(row), "duplicate_id", text)
    return transfers


def _listed(sheet: Sheet, reading: Reading) -> Iterator[tuple[str, str, float, Table, int]]:
    """The row that names no tester is for every other transfer."""
    table = find_table(sheet, TRANSFERS, reading.report)
    fix = "Name both ends, or neither for every other transfer."
    for row, record in reading.records(table):
        if record.keys() == {"time"} or reading.require(table, row, record, ("from", "to"), fix):
            yield record.get("from", ""), record.get("to", ""), record["time"], table, row
