"""A CSV file as a sheet, whatever its delimiter."""

import csv
import io
import re
from contextlib import suppress
from itertools import islice

from app.formats.tables.files.encodings import decode_text
from app.formats.tables.headers.columns import LOTS
from app.formats.tables.headers.table_search import HEADER_ROWS
from app.formats.tables.options import DELIMITERS, TableOptions
from app.formats.tables.sheet import Cell, Place, Report, Sheet, refusal

_MOST_ROWS, _MOST_COLUMNS = 1_048_576, 16_384  # as in a spreadsheet
_MOST_CELLS = 2**25  # with every row as long as the longest, which is how they are read
_SAMPLED = 40  # cells of a row, to find the delimiter by


def read_delimited(raw: bytes, options: TableOptions, report: Report) -> Sheet:
    text = decode_text(raw, options.encoding, report)
    if not text.strip():
        raise refusal("invalid_file", "The file is empty. Send a CSV or XLSX file as the body.")
    if text.lstrip().startswith(("{", "[{", "<")) or re.match(r"--\S+\r\nContent-Disposition", text):
        fix = "Send the CSV or XLSX file itself, as with `curl --data-binary @lots.csv`."
        raise refusal("invalid_file", f"This is JSON, markup or a form upload, not a table. {fix}")
    delimiter = DELIMITERS.get(options.delimiter or "")
    if declared := re.match(r'"?sep=([^"\r\n])"?[,;\t]*(?=[\r\n])', text, re.IGNORECASE):
        delimiter, text = delimiter or declared[1], text[declared.end() :]
    delimiter = delimiter or max(DELIMITERS.values(), key=lambda each: _fit(text[:100_000], each))
    lines = _lines(_without_blank_end(text, delimiter), delimiter)
    rows: list[list[Cell]] = []
    blank: list[Cell] = []
    try:
        for row in csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True):
            if len(rows) == _MOST_ROWS or len(row) > _MOST_COLUMNS:
                most = f"{_MOST_ROWS:,} rows, blank ones included, and {_MOST_COLUMNS:,} columns"
                text = f"A table has at most {most}. Delete what is not needed."
                raise refusal("too_large", text, Place(row=len(rows) + 1))
            rows.append([cell.strip() for cell in row] if any(row) else blank)
    except csv.Error as error:
        message = f"A quotation mark is not closed, or text follows it ({error}). Mend the quoting."
        raise refusal("invalid_file", message, Place(row=len(rows) + 1)) from None
    height, width = len(rows) - rows.count(blank), max(map(len, rows), default=0)
    if height * width > _MOST_CELLS:
        text = f"{height:,} rows of up to {width:,} cells make over {_MOST_CELLS:,}. Delete unused columns."
        raise refusal("too_large", text)
    return Sheet(None, rows, delimiter)


def _without_blank_end(text: str, delimiter: str) -> str:
    """The last filled line keeps its empty cells."""
    line_end = re.compile("[\r\n]").search(text, len(text.rstrip(f"{delimiter} \t\r\n")))
    return text[: line_end.end()] if line_end else text


def _lines(text: str, delimiter: str) -> io.StringIO:
    """A strict reader would refuse the spaces that people type after a closing quote."""
    if '" ' in text:
        mark = re.escape(delimiter)
        text = re.sub(rf'((?:^|(?<={mark})) *"(?:[^"]|"")*+") *', r"\1", text, flags=re.MULTILINE)
    return io.StringIO(text, newline="")


def _fit(head: str, delimiter: str) -> tuple[int, int]:
    """The most known headers in one row, and then the most cells."""
    best = (0, 0)
    with suppress(csv.Error):
        rows = csv.reader(io.StringIO(head, newline=""), delimiter=delimiter, skipinitialspace=True)
        for row in islice(rows, HEADER_ROWS):
            best = max(best, (sum(LOTS.match(cell) is not None for cell in row[:_SAMPLED]), len(row)))
    return best
