"""Workbooks out. Every value is written by its type, so text is never taken for a formula, link or number."""

import io
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime

import xlsxwriter
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
Value = str | int | float | bool | date | None
Rows = Sequence[Sequence[Value]]

_DAY, _DATE = "yyyy-mm-dd", "yyyy-mm-dd hh:mm:ss"
_WIDEST = 90


def workbook_bytes(sheets: Mapping[str, Rows], text_headers: Iterable[str] = ()) -> bytes:
    """The first row of a sheet is its header. What is later typed under a text header stays text."""
    output, as_text = io.BytesIO(), set(text_headers)
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True, "bg_color": "#E8ECF1", "bottom": 1})
        dated, text = book.add_format({"num_format": _DATE}), book.add_format({"num_format": "@"})
        day = book.add_format({"num_format": _DAY})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for column, header in enumerate(rows[0]):
                width = max(_width(row[column]) for row in rows[:200] if column < len(row))
                sheet.set_column(column, column, min(width + 4, _WIDEST), text if header in as_text else None)
            for number, row in enumerate(rows):
                for column, value in enumerate(row):
                    if isinstance(value, str):
                        _write_text(sheet, number, column, value, text if number else bold)
                    elif isinstance(value, bool):
                        sheet.write_boolean(number, column, value)
                    elif isinstance(value, date):
                        sheet.write_datetime(
                            number, column, value, dated if isinstance(value, datetime) else day
                        )
                    elif value is not None:
                        sheet.write_number(number, column, value)
            sheet.freeze_panes(1, 0)
            if len(rows) > 12:
                sheet.autofilter(0, 0, len(rows) - 1, len(rows[0]) - 1)
    return output.getvalue()


def _write_text(sheet: Worksheet, row: int, column: int, text: str, style: Format) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):  # the library would pass it on as its own markup
        sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], style)
    else:
        sheet.write_string(row, column, text, style)


def _width(value: Value) -> int:
    if isinstance(value, str):
        return sum(1 if char.isascii() else 2 for char in value)
    return len(_DATE) if isinstance(value, date) else 6
