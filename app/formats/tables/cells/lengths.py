"""A column of lengths of time, in the unit and the form that its header gives."""

import re
from datetime import time, timedelta

from app.formats.tables.cells import words
from app.formats.tables.cells.numbers import Numbers, is_short_clock
from app.formats.tables.cells.time_frame import TimeFrame
from app.formats.tables.headers.measures import Measure
from app.formats.tables.headers.table import Column, Table
from app.formats.tables.sheet import Cell, CellError, Place, as_text
from app.formats.wording import quote

_NOTE = re.compile(r"[(\[/]|\bper\b", re.IGNORECASE)


class Lengths:
    def __init__(
        self, table: Table, column: Column, measure: Measure, numbers: Numbers, frame: TimeFrame
    ) -> None:
        self._numbers = numbers
        self._frame = frame
        self._measure = measure
        self._unit = measure.unit_seconds or frame.unit_seconds
        self._rows = table.cells(column)
        self._place = Place(table.sheet.name, table.header_row, column.position, column.header)
        self._clock: str | None = measure.clock
        if self._clock is None and measure.unit_seconds == 60:
            self._clock = "m:ss"
        elif (
            self._clock is None and self._unit > 1 and (measure.unit_seconds or measure.per in (None, "lot"))
        ):
            self._clock = "h:mm"
        heading = column.heading
        if heading and heading.rank == 0 and not measure.unit_seconds:
            rest, _ = table.layout.measure(column.header, heading.field)
            if _NOTE.search(rest):
                text = f"The header's unit is not known, so plain numbers were read as {frame.time_unit}s."
                fix = f"Else set `column` to {quote(f'{column.header}={heading.field} (h)')}, or the like."
                frame.report.warn(self._place, "unit_assumed", f"{text} {fix}")

    def one(self, cell: Cell) -> int | float:
        if (seconds := self._numbers.seconds(cell, self._unit, self._clock)) < 0:
            raise CellError("is a negative length of time.", "out_of_range")
        self._check_form(cell, float(seconds))
        return self._frame.in_unit(seconds)

    def by_machine(self, cell: Cell) -> object:
        if isinstance(cell, str) and cell.startswith("{"):
            return words.parse_json(cell)
        if not isinstance(cell, str) or "=" not in cell:
            return self.one(cell)
        pairs = words.split_pairs(cell, 'does not give each tester one time. Write it like "T1=30; T2=45".')
        return {name: self.one(length) for name, length in pairs.items()}

    def by_step(self, cell: Cell) -> object:
        """From "48 h after bake", or "bake=48 h"."""
        if (text := as_text(cell)).startswith("{"):
            return words.parse_json(text)
        parts = [
            re.split(r"\safter\s", part, maxsplit=1, flags=re.IGNORECASE) for part in re.split("[;|\n]", text)
        ]
        text = ";".join("=".join(reversed(part)) for part in parts)
        pairs = words.split_pairs(
            text, 'does not give a time and an earlier step. Write it like "48 h after bake".'
        )
        return {name: self.one(length) for name, length in pairs.items()}

    def _check_form(self, cell: Cell, seconds: float) -> None:
        """Says how a cell was read where the header leaves a doubt."""
        stated, fix = self._measure.clock, "Else put (hh:mm) or (mm:ss) in the header."
        if is_short_clock(cell) and not stated and self._clock == "m:ss":
            self._warn(cell, f"was read as minutes and seconds, since the header is in minutes. {fix}")
        elif is_short_clock(cell) and not self._measure.unit_seconds and seconds >= 86400:
            self._warn(cell, f"was read as hours and minutes. {fix}")
        elif (
            isinstance(cell, time | timedelta)
            and self._clock != "h:mm"
            and seconds >= 3600
            and not seconds % 60
        ):
            text = f"was read as {seconds / 60:,.0f} minutes, as the workbook holds it."
            self._warn(cell, f"{text} A spreadsheet takes a typed 45:30 for hours: type 0:45:30.")
        elif stated and 0 < seconds < self._unit and self._numbers.maybe(cell) is not None:
            raise CellError(
                "may be a share of a day that has lost its format. Write it like 4:30.", "ambiguous_duration"
            )

    def _warn(self, cell: Cell, text: str) -> None:
        place = self._place._replace(row=self._rows.get(cell, self._place.row))
        self._frame.report.warn(place, "clock_assumed", f"{quote(as_text(cell))} {text}")
