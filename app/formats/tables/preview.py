"""How a lot list is laid out, for a person to check before its cells are read."""

from fractions import Fraction
from typing import Any

from app.formats.tables.files.file import File
from app.formats.tables.headers.columns import LOTS
from app.formats.tables.headers.headings import Heading
from app.formats.tables.headers.table import Column, Table
from app.formats.tables.headers.table_search import lay_out
from app.formats.tables.options import ProblemOptions
from app.formats.tables.sheet import Report, as_text

_ROWS, _COLUMNS, _CHARACTERS = 5, 200, 200
_UNITS = {Fraction(1, 1000): "ms", 1: "s", 60: "min", 3600: "h", 86400: "d"}
_CLOCKS = {"h:mm": "hh:mm", "m:ss": "mm:ss"}


def preview(raw: bytes, options: ProblemOptions, max_bytes: int) -> dict[str, Any]:
    """Data in the shape of `PreviewOut`. What is wrong with the table is left for the import to say."""
    report = Report()
    file = File(raw, options, max_bytes, report)
    table = lay_out(file.required_lots(), LOTS, report, options.column, options.header_row)
    columns = table.columns[:_COLUMNS]
    return {
        "sheet": table.sheet.name,
        "sheets": file.book.names if file.book else [],
        "header_row": table.header_row,
        "columns": [_column(table, column) for column in columns],
        "rows": [
            [as_text(row.cells[each.position])[:_CHARACTERS] for each in columns]
            for row in table.rows[:_ROWS]
        ],
        "row_count": len(table.rows),
        "origin": file.options.origin,
        "time_zone": file.options.time_zone,
        "time_unit": file.options.time_unit or "minute",
    }


def _column(table: Table, column: Column) -> dict[str, Any]:
    dates = next((other for other in table.columns if other.clock_position == column.position), None)
    heading = (dates or column).heading
    return {
        "header": column.header,
        "field": heading and heading.field,
        "unit": _unit(heading) if heading and not dates else None,
        "machine": heading and heading.machine,
        "time_of_day": dates is not None,
    }


def _unit(heading: Heading) -> str | None:
    measure = heading.measure
    time = _CLOCKS.get(measure.clock or "") or _UNITS.get(measure.unit_seconds or 0, "")
    if heading.field == "quantity":
        return "k" if measure.scale else None
    if heading.field == "rate":
        return f"{'k' if measure.scale else ''}{measure.per or 'unit'}s/{time or 'h'}"
    return (f"{time}/{measure.per}" if measure.per else time) or None
