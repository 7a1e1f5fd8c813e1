"""An XLSX file's sheets, read only once they are known to fit in memory."""

import io
import posixpath
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, time
from xml.parsers.expat import ExpatError
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook

from app.formats.tables.files.workbook_scan import (
    Scan,
    copied_text,
    elements,
    scan_sheet,
    shared_text_sizes,
    zero_padding,
)
from app.formats.tables.sheet import Broken, Cell, Place, Sheet, refusal
from app.formats.wording import quote

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_BYTES_A_CELL = 16  # a filled cell takes more of a file, so only a sparse sheet meets the limit on cells
_TEXT_GROWTH = 4  # how many times the limit on bytes its cells may hold, with their texts written out
_NO_DATE = Broken("a number that is formatted as a date or time, but is none. Mend the number or its format")
_DAMAGE = (
    BadZipFile,
    CalamineError,
    ExpatError,
    zlib.error,
    EOFError,
    LookupError,
    ValueError,
    RuntimeError,
    OverflowError,
)


def is_workbook(raw: bytes) -> bool:
    return raw.startswith((b"PK\x03\x04", _OLD_OFFICE))


def _is_panic(error: BaseException) -> bool:
    """Of the reader's Rust code. Its class cannot be imported, and is no `Exception`."""
    return type(error).__name__ == "PanicException"


@contextmanager
def _damage_named() -> Iterator[None]:
    try:
        yield
    except BaseException as error:
        if not (isinstance(error, _DAMAGE) or _is_panic(error)):
            raise
        text = f"The workbook is damaged ({quote(str(error))}). Open it in a spreadsheet and save it again."
        raise refusal("invalid_file", text) from None


class Workbook:
    def __init__(self, raw: bytes, max_bytes: int) -> None:
        if raw.startswith(_OLD_OFFICE):
            text = "This is an old XLS file, or has a password. Save it as XLSX or CSV, without a password."
            raise refusal("invalid_file", text)
        self._max_bytes = max_bytes
        self._cells_left = max_bytes // _BYTES_A_CELL
        self._text_left = max_bytes * _TEXT_GROWTH
        self._sheets: dict[str, Sheet] = {}
        with _damage_named():
            self._parts = _unpacked(raw, max_bytes)
            if "xl/workbook.xml" not in self._parts:
                raise refusal("invalid_file", "This archive is not an XLSX workbook. Save it as XLSX or CSV.")
            self._padding = zero_padding(self._parts.get("xl/styles.xml", b""))
            self._text_sizes = shared_text_sizes(self._parts.get("xl/sharedstrings.xml", b""))
            self._paths, self.hidden = self._directory()
            self._reader = CalamineWorkbook.from_filelike(_repacked(self._parts))
        self.names = list(self._paths)

    def sheet(self, name: str) -> Sheet:
        if name not in self._sheets:
            with _damage_named():
                xml = self._parts[self._paths[name]]
                self._spend_text(name, xml)
                self._spend_cells(name, scan := scan_sheet(xml, self._padding))
                self._sheets[name] = Sheet(name, self._rows(name, scan), None, frozenset(scan.hidden_rows))
        return self._sheets[name]

    def _directory(self) -> tuple[dict[str, str], set[str]]:
        links = elements(self._parts["xl/_rels/workbook.xml.rels"])
        targets = {link["Id"]: link for tag, link in links if tag == "Relationship"}
        paths, hidden = {}, set()
        for tag, sheet in elements(self._parts["xl/workbook.xml"]):
            if tag == "sheet":
                link = targets[next((value for key, value in sheet.items() if key.endswith(":id")), "")]
                if link["Type"].endswith("/worksheet"):
                    paths[sheet["name"]] = posixpath.normpath(posixpath.join("/xl", link["Target"]))[
                        1:
                    ].lower()
                    if sheet.get("state", "visible") != "visible":
                        hidden.add(sheet["name"])
        return paths, hidden

    def _spend_text(self, name: str, xml: bytes) -> None:
        self._text_left -= copied_text(xml, self._text_sizes)
        if self._text_left < 0:
            text = f"The cells hold over {self._max_bytes * _TEXT_GROWTH:,} bytes of text in all."
            raise refusal("too_large", f"{text} Delete long texts that repeat from row to row.", Place(name))

    def _spend_cells(self, name: str, scan: Scan) -> None:
        self._cells_left -= scan.height * scan.width
        if self._cells_left < 0:
            corner = Place(row=scan.height, column=scan.width - 1)
            text = (
                f"The cells reach to {corner}, which makes over {self._max_bytes // _BYTES_A_CELL:,} in all."
            )
            raise refusal("too_large", f"{text} Delete any stray cells far from the table.", Place(name))

    def _rows(self, name: str, scan: Scan) -> list[list[Cell]]:
        sheet = self._reader.get_sheet_by_name(name)
        try:
            rows = _grid(sheet, scan)
        except BaseException as error:
            if not (scan.no_dates and (isinstance(error, OverflowError) or _is_panic(error))):
                raise
            row, column = max(scan.no_dates, key=lambda place: abs(scan.no_dates[place]))
            text = f"The cell holds {_NO_DATE.cause}."
            raise refusal("invalid_value", text, Place(name, row, column - 1)) from None
        shown = _hidden_by_reader(rows, scan)
        for row in {row for row, _ in shown}:
            rows[row - 1] = rows[row - 1].copy()  # it may be the shared blank one
        for (row, column), cell in shown.items():
            rows[row - 1][column - 1] = cell
        _fill_merged(rows, sheet, scan.width)
        return rows


def _grid(sheet: CalamineSheet, scan: Scan) -> list[list[Cell]]:
    """The blank rows share one list."""
    blank: list[Cell] = [""] * scan.width
    rows: list[list[Cell]] = []
    if sheet.start is not None:
        left = blank[: sheet.start[1]]
        for row in sheet.iter_rows():
            if row.count("") == len(row):
                rows.append(blank)
            else:
                cells = [*left, *(cell.strip() if isinstance(cell, str) else cell for cell in row)]
                rows.append(cells + blank[len(cells) :])
    return rows + [blank] * (scan.height - len(rows))


def _hidden_by_reader(rows: list[list[Cell]], scan: Scan) -> dict[tuple[int, int], Cell]:
    """What a spreadsheet shows, where the reader gives something else."""
    shown: dict[tuple[int, int], Cell] = {}
    for (row, column), digits in scan.padded.items():
        if isinstance(number := rows[row - 1][column - 1], int | float) and number >= 0 and number % 1 == 0:
            shown[row, column] = f"{int(number):0{digits}}"
    for row, column in scan.no_dates:
        if isinstance(rows[row - 1][column - 1], date | time):
            shown[row, column] = _NO_DATE
    return shown | scan.broken


def _fill_merged(rows: list[list[Cell]], sheet: CalamineSheet, width: int) -> None:
    """A cell merged down a column belongs to each of its rows. Where ranges overlap, the upper one wins."""
    merges = sorted(sheet.merged_cell_ranges or ())
    is_blank = [cells.count("") == len(cells) for cells in rows] if merges else []
    filled_to: dict[int, int] = {}
    for (top, left), (bottom, right) in merges:
        if left == right and left < width and top < bottom and filled_to.get(left, -1) < top:
            filled_to[left] = bottom
            for row in range(top + 1, min(bottom + 1, len(rows))):
                if not is_blank[row]:
                    rows[row][left] = rows[top][left]


def _unpacked(raw: bytes, max_bytes: int) -> dict[str, bytes]:
    """`ZipFile` never yields more than the size that a member declares."""
    with ZipFile(io.BytesIO(raw)) as archive:
        members = [each for each in archive.infolist() if each.filename.lower().endswith((".xml", ".rels"))]
        if (size := sum(member.file_size for member in members)) > max_bytes:
            text = f"The workbook unpacks to {size:,} bytes, and the limit is {max_bytes:,}."
            fix = "Remove unused sheets, save it as CSV, or raise TESTFLOOR_MAX_BODY_BYTES."
            raise refusal("too_large", f"{text} {fix}")
        parts = {}
        for member in members:
            if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):  # others are unpacked without a limit
                raise ValueError("it is packed in an unusual way")
            with archive.open(member) as part:
                parts[member.filename.replace("\\", "/").lower()] = part.read(member.file_size)
    if strings := parts.get("xl/sharedstrings.xml"):  # a reader may make room for as many as this claims
        parts["xl/sharedstrings.xml"] = re.sub(rb"""\suniqueCount=["']\d+["']""", b"", strings, count=1)
    return parts


def _repacked(parts: dict[str, bytes]) -> io.BytesIO:
    """So that the reader sees exactly what was measured."""
    packed = io.BytesIO()
    with ZipFile(packed, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    packed.seek(0)
    return packed
