"""An XLSX file's sheets, read only once they are known to fit in memory."""

import io
import posixpath
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile

from python_calamine import CalamineError, CalamineWorkbook

from app.formats.tables.sheet import Cell, Place, Sheet, refusal
from app.formats.tables.workbook_scan import Scan, elements, scan_sheet, zero_padding

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_BYTES_A_CELL = 16  # a filled cell takes more of a file, so only a sparse sheet meets the limit on cells


def is_workbook(raw: bytes) -> bool:
    return raw.startswith((b"PK\x03\x04", _OLD_OFFICE))


@contextmanager
def _damage_named() -> Iterator[None]:
    try:
        yield
    except (
        BadZipFile,
        CalamineError,
        ExpatError,
        zlib.error,
        EOFError,
        LookupError,
        ValueError,
        RuntimeError,
        OverflowError,
    ) as error:
        text = f"The workbook is damaged ({str(error)[:100]}). Open it in a spreadsheet and save it again."
        raise refusal("invalid_file", text) from None


class Workbook:
    def __init__(self, raw: bytes, max_bytes: int) -> None:
        if raw.startswith(_OLD_OFFICE):
            text = "This is an old XLS file, or has a password. Save it as XLSX or CSV, without a password."
            raise refusal("invalid_file", text)
        self._max_bytes = max_bytes
        self._cells_left = max_bytes // _BYTES_A_CELL
        self._sheets: dict[str, Sheet] = {}
        with _damage_named():
            self._parts = _unpacked(raw, max_bytes)
            if "xl/workbook.xml" not in self._parts:
                raise refusal("invalid_file", "This archive is not an XLSX workbook. Save it as XLSX or CSV.")
            self._padding = zero_padding(self._parts.get("xl/styles.xml", b""))
            self._paths, self.hidden = self._directory()
            self._reader = CalamineWorkbook.from_filelike(_repacked(self._parts))
        self.names = list(self._paths)

    def sheet(self, name: str) -> Sheet:
        if name not in self._sheets:
            with _damage_named():
                scan = scan_sheet(self._parts[self._paths[name]], self._padding)
                self._spend(name, scan)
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

    def _spend(self, name: str, scan: Scan) -> None:
        self._cells_left -= scan.height * scan.width
        if self._cells_left < 0:
            corner = Place(row=scan.height, column=scan.width - 1)
            text = (
                f"The cells reach to {corner}, which makes over {self._max_bytes // _BYTES_A_CELL:,} in all."
            )
            raise refusal("too_large", f"{text} Delete any stray cells far from the table.", Place(name))

    def _rows(self, name: str, scan: Scan) -> list[list[Cell]]:
        sheet = self._reader.get_sheet_by_name(name)
        rows: list[list[Cell]] = [
            [
                *(cell.strip() if isinstance(cell, str) else cell for cell in row),
                *[""] * (scan.width - len(row)),
            ]
            for row in sheet.to_python(skip_empty_area=False)
        ]
        rows += [[""] * scan.width for _ in range(scan.height - len(rows))]
        for (row, column), digits in scan.padded.items():
            if (
                isinstance(number := rows[row - 1][column - 1], int | float)
                and number >= 0
                and number % 1 == 0
            ):
                rows[row - 1][column - 1] = f"{int(number):0{digits}}"
        for (row, column), broken in scan.broken.items():
            rows[row - 1][column - 1] = broken
        # A cell merged down a column belongs to each of its rows.
        for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
            if left == right and left < scan.width:
                for cells in rows[top + 1 : bottom + 1]:
                    if cells.count("") < len(cells):
                        cells[left] = rows[top][left]
        return rows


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
