"""A table: its columns, each with the field that it holds, and its rows of data."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from app.formats.tables.cells.words import is_blank
from app.formats.tables.headers.headings import Heading, Layout
from app.formats.tables.sheet import Cell, Place, Sheet


class Column(NamedTuple):
    position: int
    header: str
    heading: Heading | None  # None for a column that is no field
    set_aside: bool = False  # by the user
    rival: str | None = None  # the header of the column that is read in its stead
    clock_position: int | None = None  # of the column that holds its dates' times of day


class Row(NamedTuple):
    number: int
    cells: list[Cell]  # one for each column


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    layout: Layout
    header_row: int
    columns: list[Column]
    rows: list[Row]

    def place(self, row: int, field: str | None = None, machine: str | None = None) -> Place:
        """Where the field has a column for each machine, that of this one."""
        alike = [each for each in self.columns if each.heading and each.heading.field == field]
        own = [each for each in alike if each.heading and each.heading.machine == machine]
        column = next(iter(own or alike), None)
        return Place(self.sheet.name, row, *(column[:2] if column else ()))

    def column(self, field: str | None) -> Column | None:
        return next((each for each in self.columns if each.heading and each.heading.field == field), None)

    def is_clock(self, column: Column) -> bool:
        """Not before the table is laid out."""
        return column.position in self._clock_positions

    @cached_property
    def _clock_positions(self) -> set[int | None]:
        return {column.clock_position for column in self.columns}

    def cells(self, column: Column) -> dict[Cell, int]:
        """Its distinct cells that are not blank, each with its first row."""
        first: dict[Cell, int] = {}
        for number, cells in self.rows:
            first.setdefault(cells[column.position], number)
        return {cell: number for cell, number in first.items() if not is_blank(cell)}

    def texts(self, kinds: tuple[str, ...]) -> list[str]:
        """The distinct texts in all columns of those kinds."""
        wanted = [
            c.position for c in self.columns if c.heading and self.layout.kinds[c.heading.field] in kinds
        ]
        cells = dict.fromkeys(row.cells[position] for position in wanted for row in self.rows)
        return [cell for cell in cells if isinstance(cell, str)]
