"""A column of instants: dates, weeks, or numbers that count from the start."""

import re
from contextlib import suppress
from datetime import date, datetime, time, timedelta

from app.domain.objective import Exact
from app.formats.tables.cells.date_numbers import is_never_number, number_as_date, stand_in
from app.formats.tables.cells.date_text import day_of_week_number, time_of_day
from app.formats.tables.cells.dates import Dates
from app.formats.tables.cells.numbers import Numbers
from app.formats.tables.cells.time_frame import TimeFrame
from app.formats.tables.cells.words import is_blank
from app.formats.tables.headers.headings import Heading
from app.formats.tables.headers.table import Column, Table
from app.formats.tables.options import zone_named
from app.formats.tables.sheet import Cell, CellError, NoValueError, Place, as_text
from app.formats.wording import quote

_WEEK_HEADER = re.compile(r"week|woche|(?<![a-z])(?:ww|kw|wk|cw)(?![a-z])|[週周]", re.IGNORECASE)
_USUAL = re.compile(r"20[0-8]\d-\d")  # needs no closer look
_YEAR = 365 * 86400


class Instants:
    def __init__(
        self, table: Table, column: Column, heading: Heading, numbers: Numbers, frame: TimeFrame
    ) -> None:
        measure, options, zone = heading.measure, frame.options, frame.zone
        if measure.date_order and not options.date_order:
            options = options.model_copy(update={"date_order": measure.date_order})
        with suppress(ValueError):
            zone = zone_named(measure.zone) if measure.zone else zone
        self._dates = Dates(table.texts(("instant", "day")), options, zone, frame.report)
        self._numbers = numbers
        self._frame = frame
        self._unit = measure.unit_seconds or frame.unit_seconds
        self._is_due = heading.field in ("due", "deadline")
        self._is_week = bool(_WEEK_HEADER.search(column.header))
        self._rows = table.cells(column)
        self._place = Place(table.sheet.name, None, column.position, column.header)
        # A workbook gives midnight as a bare date, but among times of day it is one of them.
        self._timed = any(isinstance(cell, datetime) for cell in self._rows)
        found = [self._number(cell) for cell in self._rows]
        self._has_dates = None in found
        self._numbers_are = options.date_numbers or ("times" if measure.unit_seconds else self._judge(found))

    def read(self, cell: Cell, clock_cell: Cell = "") -> object:
        given, is_due, number = cell, self._is_due, self._numbers.maybe(cell)
        if number is not None:
            if (day := self._date_of(number, cell)) is None:
                return self._frame.in_unit(number * self._unit)
            cell = day
        is_usual = isinstance(cell, str) and _USUAL.match(cell)
        if not is_usual and (meaning := stand_in(cell)):
            if meaning == "unset" or is_due:
                raise NoValueError("stands for no date, and was read as an empty cell.")
            raise CellError("stands for never. Give a real date, or leave the row out.", "out_of_range")
        if (
            not is_usual
            and isinstance(cell, str)
            and (week := day_of_week_number(cell, self._frame.start.date()))
        ):
            cell = self._day_in_week(given, *week)
        elif self._timed and type(cell) is date:
            cell = datetime.combine(cell, time())
        clock = None
        if not is_blank(clock_cell) and (clock := time_of_day(clock_cell)) is None:
            raise CellError(
                f'has {quote(as_text(clock_cell))} as its time of day. Write it like "14:30".', "invalid_time"
            )
        moment = self._dates.moment(cell, is_due, clock)
        self._frame.has_dates = True
        return moment.isoformat()

    def read_day(self, cell: Cell) -> str:
        """A whole day, which needs no zone."""
        number = self._numbers.maybe(cell)
        return self._dates.day(
            (None if number is None else number_as_date(number, False)) or cell
        ).isoformat()

    def _number(self, cell: Cell) -> Exact | None:
        try:
            return self._numbers.maybe(cell)
        except CellError:
            return 0  # reported when the cell is read

    def _judge(self, found: list[Exact | None]) -> str | None:
        """What the column's numbers are, or None if only the user can say."""
        numbers = [number for number in found if number and not is_never_number(number)]
        dates = sum(number_as_date(number, self._is_week) is not None for number in numbers)
        if dates == len(numbers) and (self._has_dates or self._is_week):
            return "dates"
        if self._unit == 1 and any(number < _YEAR and not 40_000 <= number < 60_000 for number in numbers):
            return "times"  # in seconds, five and six digits are ordinary
        return "times" if 2 * dates < len(numbers) and not self._has_dates else None

    def _date_of(self, number: Exact, cell: Cell) -> date | str | None:
        """None if it counts from the start."""
        if self._numbers_are == "times":
            return None
        if is_never_number(number) and self._is_due and (self._numbers_are or len(self._rows) > 1):
            raise NoValueError("stands for no date, and was read as an empty cell.")
        if number == 0:
            if self._numbers_are == "dates":
                raise NoValueError("stands for no date, and was read as an empty cell.")
            return None
        day, unit = number_as_date(number, self._is_week), self._frame.time_unit
        if day is None:
            if self._numbers_are == "dates" and number * self._unit > _YEAR:
                raise CellError('is not a date. Write it like "2026-03-02 14:30".', "invalid_time")
            if self._has_dates or self._numbers_are == "dates":
                self._warn(
                    cell, "number_among_dates", f"stands among dates, and was read as {unit}s from the start."
                )
        elif self._numbers_are is None:
            text = (
                f"may be the {'week' if 'W' in str(day) else 'date'} {day}, "
                f"or that many {unit}s from the start."
            )
            raise CellError(f"{text} Set `date_numbers` to dates or times.", "ambiguous_date")
        elif not self._frame.options.date_numbers and "W" not in str(day):
            self._warn(cell, "number_as_date", f"was read as the date {day}. Else set `date_numbers`.")
        return day

    def _day_in_week(self, cell: Cell, day: date, is_exact: bool) -> date:
        if not is_exact and self._is_due and self._frame.options.due_time == "end":
            day += timedelta(days=6)
        text = f"was read by ISO weeks, as {day:%A} {day.day} {day:%B %Y}. Check that your calendar agrees."
        self._warn(cell, "week_as_date", text)
        return day

    def _warn(self, cell: Cell, code: str, text: str) -> None:
        self._frame.report.warn(
            self._place._replace(row=self._rows.get(cell)), code, f"{quote(as_text(cell))} {text}"
        )
