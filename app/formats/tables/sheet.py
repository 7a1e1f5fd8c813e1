"""A grid of cells, the places in it, and what there is to say about them."""

from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from xlsxwriter.utility import xl_col_to_name

from app.formats.faults import MAX_FAULTS, Fault, FaultLog, InvalidInputError
from app.formats.wording import child, quote


class Broken(NamedTuple):
    """A workbook's cell that has no value to read."""

    cause: str


Cell = str | int | float | bool | date | datetime | time | timedelta | Broken  # "" when empty


class CellError(Exception):
    """A cell cannot be read. The message goes on from its quoted value."""

    def __init__(self, message: str, code: str = "invalid_value") -> None:
        super().__init__(message)
        self.code = code


class NoValueError(CellError):
    """The cell only stands in for an empty one."""


class Place(NamedTuple):
    sheet: str | None = None  # None in a CSV file
    row: int | None = None  # from 1, as a spreadsheet shows it
    column: int | None = None  # from 0
    header: str = ""

    @property
    def pointer(self) -> str:
        pointer = "" if self.sheet is None else child("/sheets", self.sheet)
        if self.row is not None:
            pointer += f"/rows/{self.row}"
        return pointer if self.column is None else child(pointer, self.header or xl_col_to_name(self.column))

    def __str__(self) -> str:
        parts = [] if self.sheet is None else [f"sheet {quote(self.sheet)}"]
        if self.row is not None:
            parts.append(f"row {self.row}")
        if self.column is not None:
            name = f" ({quote(self.header)})" if self.header else ""
            parts.append(f"column {xl_col_to_name(self.column)}{name}")
        return ", ".join(parts)

    def fault(self, code: str, message: str) -> Fault:
        where = str(self)
        return Fault(self.pointer, code, f"{where[0].upper()}{where[1:]}: {message}" if where else message)


@dataclass(frozen=True, slots=True)
class Sheet:
    name: str | None
    rows: list[list[Cell]]  # from row 1 and column A
    delimiter: str | None = None
    hidden_rows: frozenset[int] = frozenset()


class Report:
    """One import's faults and warnings."""

    def __init__(self) -> None:
        self.log = FaultLog()
        self._warnings: dict[object, tuple[Fault, int]] = {}

    def fault(self, place: Place, code: str, message: str) -> None:
        fault = place.fault(code, message)
        self.log.add(fault.pointer, code, fault.message)

    def warn(self, place: Place, code: str, message: str) -> None:
        """Of one kind of warning in one column, the first is kept and the others are counted."""
        key = (place.sheet, place.column, code)
        first, count = self._warnings.get(key) or (place.fault(code, message), 0)
        self._warnings[key] = first, count + 1

    def assume(self, option: str, message: str) -> None:
        self._warnings.setdefault(option, (Fault(f"/query/{option}", f"{option}_assumed", message), 1))

    @property
    def warnings(self) -> list[Fault]:
        listed = [
            replace(first, message=f"{first.message} The same goes for {count - 1} more.")
            if count > 1
            else first
            for first, count in self._warnings.values()
        ]
        if (more := len(listed) - MAX_FAULTS) > 0:
            text = f"There are {more} more warnings."
            listed[MAX_FAULTS:] = [Fault("", "more_warnings", text)]
        return listed


def refusal(code: str, message: str, place: Place | None = None) -> InvalidInputError:
    """A fault after which nothing more can be read."""
    return InvalidInputError([(place or Place()).fault(code, message)])


def bad_option(name: str, message: str, code: str = "invalid_value") -> InvalidInputError:
    return InvalidInputError([Fault(f"/query/{name}", code, message)])


def as_text(cell: Cell) -> str:
    """The cell as a person sees it."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() else f"{cell:.15g}"
    return cell.cause if isinstance(cell, Broken) else str(cell)
