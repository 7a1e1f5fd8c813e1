"""A look at a sheet's XML before it is read: how large its grid is, and what the reader would hide.

The reader makes room for every cell up to the last, copies a shared text into each cell that has it,
gives errors as empty cells and negative dates as times of day, and ignores formats.
"""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from xml.parsers import expat

from app.formats.tables.sheet import Broken

_ERROR = Broken("an error such as #N/A or #REF!. Mend its formula, or empty it")
_NO_RESULT = Broken("a formula without its result. Open the file in a spreadsheet and save it again")

_UNUSUAL = (b'"e"', b"'e'", b"hidden", b"<!")
_ODD_CELL = re.compile(rb'c(?<=[<:]c)(?:(?<=:c)|(?! r="[A-Z]{1,3}\d{1,7}"))[\s/>]')
_FORMULA = re.compile(rb"f(?<=[<:]f)[\s/>]")
_ODD_NUMBER = re.compile(rb"<v>(?:[-+nNiI]|\d{10}|[\d.]{1,30}[eE]\+?\d)")
_SHARED_TEXT = re.compile(rb"<(?:\w{1,30}:)?si[\s/>]")
_SHARED_USE = re.compile(rb"""\st=["']s["'][^<]{0,200}<(?:\w{1,30}:)?v>(\d{1,10})<""")
_FILLED_ROW = re.compile(rb'<c r="[A-Z]+(\d+)"[^<>]*(?<!/)>')
_FILLED_COLUMN = re.compile(rb'<c r="([A-Z]++)[^<>]*(?<!/)>')

Attributes = Mapping[str, str]


def walk(
    xml: bytes, on_element: Callable[[str, Attributes], None], on_text: Callable[[str], None] | None = None
) -> None:
    def refuse(*_: object) -> None:
        raise ValueError("it has a document type declaration")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler = on_element
    parser.CharacterDataHandler = on_text
    parser.Parse(xml, True)


def elements(xml: bytes) -> list[tuple[str, Attributes]]:
    found: list[tuple[str, Attributes]] = []
    if xml:
        walk(xml, lambda tag, attributes: found.append((tag.rpartition(":")[2], attributes)))
    return found


def zero_padding(styles: bytes) -> dict[str, int]:
    """By style, the digits that a format such as 00000 pads a number to."""
    found = elements(styles)
    codes = {each["numFmtId"]: each["formatCode"] for tag, each in found if tag == "numFmt"}
    widths: dict[str, int] = {}
    index = None
    for tag, attributes in found:
        if tag in ("cellXfs", "cellStyleXfs"):
            index = 0 if tag == "cellXfs" else None
        elif tag == "xf" and index is not None:
            if re.fullmatch("00+", code := codes.get(attributes.get("numFmtId", ""), "")):
                widths[str(index)] = len(code)
            index += 1
    return widths


def shared_text_sizes(shared_strings: bytes) -> list[int]:
    """In bytes, with their markup."""
    return [len(text) for text in _SHARED_TEXT.split(shared_strings)[1:]]


def copied_text(xml: bytes, sizes: list[int]) -> int:
    """About how many bytes the sheet's cells take from the shared texts."""
    uses = Counter(_SHARED_USE.findall(xml))
    return sum(sizes[int(index)] * count for index, count in uses.items() if int(index) < len(sizes))


@lru_cache(maxsize=1024)
def _column_number(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(f"{letters[:20]!r} names no column")
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


@dataclass(slots=True)
class Scan:
    """Rows and columns count from 1."""

    height: int = 0
    width: int = 0
    broken: dict[tuple[int, int], Broken] = field(default_factory=dict)
    padded: dict[tuple[int, int], int] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    # Formatted numbers that would make no date: below 0, huge, or not a number.
    no_dates: dict[tuple[int, int], float] = field(default_factory=dict)


def scan_sheet(xml: bytes, padding: Mapping[str, int]) -> Scan:
    """Most sheets hold only values, in the usual spelling. Their extent is found without parsing them."""
    unusual = any(mark in xml for mark in _UNUSUAL) or _ODD_CELL.search(xml)
    needs_values = bool(_FORMULA.search(xml) or _ODD_NUMBER.search(xml))
    if padding or unusual or needs_values or not xml.rstrip().endswith(b"</worksheet>"):
        return _parsed(xml, padding, needs_values)
    rows, columns = set(_FILLED_ROW.findall(xml)), set(_FILLED_COLUMN.findall(xml))
    width = max((_column_number(letters.decode()) for letters in columns), default=0)
    return Scan(max(map(int, rows), default=0), width)


def _parsed(xml: bytes, padding: Mapping[str, int], needs_values: bool) -> Scan:
    scan, row, column = Scan(), 0, 0
    cell: Attributes | None = None
    awaiting: tuple[int, int] | None = None  # a formula whose result has not been seen
    in_result = False

    def on_element(tag: str, attributes: Attributes) -> None:
        nonlocal row, column, cell, awaiting, in_result
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c":
            cell, in_result, awaiting = attributes, False, None
            if reference := attributes.get("r"):
                letters = reference.rstrip("0123456789")
                row, column = int(reference[len(letters) :]), _column_number(letters)
            else:
                column += 1
        elif tag in ("v", "is", "f") and cell is not None:
            if row < 1 or column < 1:
                raise ValueError("a cell has no place")
            if row > scan.height:
                scan.height = row
            if column > scan.width:
                scan.width = column
            in_result = tag != "f"
            if cell.get("t") == "e":
                scan.broken[row, column] = _ERROR
            elif tag == "f" and cell.get("t") != "str":
                awaiting = row, column
                scan.broken[awaiting] = _NO_RESULT
            elif padding and cell.get("s") in padding:
                scan.padded[row, column] = padding[cell["s"]]
        elif tag == "row":
            row, column = int(attributes.get("r", row + 1)), 0
            if attributes.get("hidden") in ("1", "true"):
                scan.hidden_rows.add(row)
        elif tag == "extLst":  # its formulas are for validation and colours
            cell = None

    def on_text(text: str) -> None:
        if awaiting and in_result:
            scan.broken.pop(awaiting, None)
        if in_result and cell and "s" in cell and cell.get("t", "n") == "n":
            with suppress(ValueError):
                if not 0 <= (number := float(text)) < 1e9:
                    scan.no_dates[row, column] = number

    walk(xml, on_element, on_text if needs_values else None)
    return scan
