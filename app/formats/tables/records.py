"""A table's rows as records: each cell read as what its column holds, in the form that JSON has it."""

import re
from collections.abc import Callable
from datetime import date, datetime, time
from functools import partial
from typing import Any

from app.domain.objective import Exact
from app.formats.tables import words
from app.formats.tables.columns import Heading, Kind
from app.formats.tables.dates import Dates, number_as_date
from app.formats.tables.numbers import Numbers, as_json
from app.formats.tables.options import TableOptions
from app.formats.tables.sheet import Broken, Cell, CellError, Place, Report, as_text
from app.formats.tables.table import Column, Table, advice
from app.formats.tables.time_frame import TimeFrame
from app.formats.wording import quote

Record = dict[str, Any]

_BLANKS = {"-", "--", "\u2013", "\u2014", "n/a", "na", "null", "none", "nan", "nat"}
_NUMERIC = ("number", "instant", "duration", "durations")


class Records:
    def __init__(self, table: Table, options: TableOptions, frame: TimeFrame, report: Report) -> None:
        self._table = table
        self._options = options
        self._frame = frame
        self._report = report
        self._numbers = Numbers(self._texts(_NUMERIC), options.decimal, table.sheet.delimiter)
        self._dates = Dates(self._texts(("instant",)), options, frame.zone, report)

    def read(self) -> list[Record]:
        """One for each row. A faulty cell is reported and left out."""
        records: list[Record] = [{} for _ in self._table.rows]
        for column in self._table.columns:
            if column.heading is not None:
                self._read_column(column, column.heading, records)
        for column in self._table.columns:
            if column.heading is None:
                self._keep_aside(column, records)
        return records

    def _texts(self, kinds: tuple[str, ...]) -> list[str]:
        table = self._table
        wanted = [
            c.position for c in table.columns if c.heading and table.layout.kinds[c.heading.field] in kinds
        ]
        cells = dict.fromkeys(row.cells[position] for position in wanted for row in table.rows)
        return [cell for cell in cells if isinstance(cell, str)]

    def _read_column(self, column: Column, heading: Heading, records: list[Record]) -> None:
        kind = self._table.layout.kinds[heading.field]
        read = self._reader(kind, column, heading)
        known: dict[tuple[type, Cell], object] = {}
        place = partial(Place, self._table.sheet.name, column=column.position, header=column.header)
        for (number, cells), record in zip(self._table.rows, records, strict=True):
            if (cell := cells[column.position]) == "":
                continue
            if (value := known.get((type(cell), cell))) is None:
                if kind in _NUMERIC and isinstance(cell, str) and cell.lower() in _BLANKS:
                    self._report.warn(
                        place(number), "read_as_empty", f"{quote(cell)} was read as an empty cell."
                    )
                    continue
                try:
                    if isinstance(cell, Broken):
                        self._report.fault(place(number), "invalid_value", f"The cell holds {cell.cause}.")
                        continue
                    value = known[type(cell), cell] = read(cell)
                except CellError as error:
                    self._report.fault(place(number), error.code, f"{quote(as_text(cell))} {error}")
                    continue
            if heading.machine is None:
                record[heading.field] = value
            else:
                record.setdefault("duration_on", {})[heading.machine] = value

    def _keep_aside(self, column: Column, records: list[Record]) -> None:
        table = self._table
        place = Place(table.sheet.name, table.header_row, column.position, column.header)
        kept, name, used = "meta" in table.layout.kinds, column.header, False
        if not name or any(other.header == name for other in table.columns[: column.position]):
            name = f"{name} {Place(column=column.position)}".strip()
        for row, record in zip(table.rows, records, strict=True):
            if (cell := row.cells[column.position]) != "":
                used = True
                if kept:
                    meta = record.get("meta", {})
                    record["meta"] = (meta if isinstance(meta, dict) else {"meta": meta}) | {
                        name: as_text(cell)
                    }
        if used:
            fate = "is only kept in `meta`" if kept else "was ignored"
            text = f"The column is no field of the {table.layout.what}, and {fate}."
            self._report.warn(place, "unknown_column", text + advice(column, table.layout))

    def _reader(self, kind: Kind, column: Column, heading: Heading) -> Callable[[Cell], object]:
        unit = heading.unit_seconds or self._frame.unit_seconds
        if kind == "instant":
            return self._instants(column, heading, unit)
        readers: dict[Kind, Callable[[Cell], object]] = {
            "text": words.read_name,
            "list": words.read_names,
            "json": words.read_json_or_text,
            "flag": words.read_flag,
            "temperature": words.read_temperature,
            "number": lambda cell: as_json(self._numbers.number(cell)),
            "duration": lambda cell: self._duration(cell, unit),
            "durations": lambda cell: self._durations(cell, unit),
        }
        return readers[kind]

    def _in_unit(self, seconds: Exact) -> int | float:
        top, bottom = seconds.numerator, seconds.denominator * self._frame.unit_seconds
        return top / bottom if top % bottom else top // bottom

    def _duration(self, cell: Cell, unit: int) -> int | float:
        if (seconds := self._numbers.seconds(cell, unit)) < 0:
            raise CellError("is a negative length of time.", "out_of_range")
        return self._in_unit(seconds)

    def _durations(self, cell: Cell, unit: int) -> object:
        if isinstance(cell, str) and cell.startswith("{"):
            return words.parse_json(cell)
        if not isinstance(cell, str) or "=" not in cell:
            return self._duration(cell, unit)
        pairs = [pair.partition("=") for pair in re.split(r"[;|\n]|,(?=[^,;=]*=)", cell) if pair.strip()]
        times = {
            name.strip(): self._duration(length.strip(), unit) for name, _, length in pairs if length.strip()
        }
        if len(times) < len(pairs):
            raise CellError('does not give each tester one time. Write it like "T1=30; T2=45".')
        return times

    def _instants(self, column: Column, heading: Heading, unit: int) -> Callable[[Cell], object]:
        cells = {row.cells[column.position] for row in self._table.rows} - {""}
        # A workbook gives midnight as a bare date, but among times of day it is one of them.
        timed = any(isinstance(cell, datetime) for cell in cells)
        is_due, numbers_are = heading.field in ("due", "deadline"), self._options.date_numbers
        if numbers_are is None and (heading.unit_seconds or any(map(self._is_plain_number, cells))):
            numbers_are = "times"

        def read(cell: Cell) -> object:
            if (number := self._numbers.maybe(cell)) is not None:
                if numbers_are == "times" or (day := number_as_date(number)) is None:
                    return self._in_unit(number * unit)
                if numbers_are is None:
                    text = f"may be the date {day}, or that many {self._frame.time_unit}s from the start."
                    raise CellError(f"{text} Set `date_numbers` to dates or times.", "ambiguous_date")
                cell = day
            elif timed and type(cell) is date:
                cell = datetime.combine(cell, time())
            moment = self._dates.moment(cell, is_due)
            self._frame.earliest = min(moment, self._frame.earliest or moment)
            return moment.isoformat()

        return read

    def _is_plain_number(self, cell: Cell) -> bool:
        try:
            number = self._numbers.maybe(cell)
        except CellError:
            return False
        return number is not None and number != 0 and number_as_date(number) is None
