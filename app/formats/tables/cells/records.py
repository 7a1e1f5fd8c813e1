"""A table's rows as records: each cell read as what its column holds, in the form that JSON has it."""

from collections.abc import Callable, Container
from functools import partial
from typing import Any

from app.formats.tables.cells import words
from app.formats.tables.cells.hours import read_clock, read_weekdays
from app.formats.tables.cells.instants import Instants
from app.formats.tables.cells.lengths import Lengths
from app.formats.tables.cells.numbers import Numbers, as_json
from app.formats.tables.cells.temperatures import read_temperature
from app.formats.tables.cells.time_frame import TimeFrame
from app.formats.tables.cells.tool_lists import ToolLists
from app.formats.tables.headers.headings import Heading, Kind
from app.formats.tables.headers.table import Column, Table
from app.formats.tables.headers.table_search import advice
from app.formats.tables.sheet import Broken, Cell, CellError, NoValueError, Place, as_text
from app.formats.wording import quote

Record = dict[str, Any]

_NUMERIC = ("number", "quantity", "rate", "instant", "day", "duration", "durations", "waits")


class Records:
    def __init__(self, table: Table, frame: TimeFrame, tool_names: Container[str]) -> None:
        self._tool_names = tool_names
        self._table = table
        self._frame = frame
        self._report = frame.report
        self._numbers = Numbers(table.texts(_NUMERIC), frame.options.decimal, table.sheet.delimiter)

    def read(self) -> list[Record]:
        """One for each row. A faulty cell is reported and left out."""
        records: list[Record] = [{} for _ in self._table.rows]
        for column in self._table.columns:
            if column.heading is not None:
                self._read_column(column, column.heading, records)
        first_of = {column.header: column for column in reversed(self._table.columns)}
        aside: list[dict[str, str]] = [{} for _ in records]
        for column in self._table.columns:
            # A remark is the MES's own word, which whoever reads the schedule may want back.
            if column.heading is None or self._table.layout.kinds[column.heading.field] == "remark":
                self._keep_aside(column, first_of[column.header] is column, aside)
        for record, values in zip(records, aside, strict=True):
            if values:
                add_meta(record, values)
        return records

    def _read_column(self, column: Column, heading: Heading, records: list[Record]) -> None:
        kind = self._table.layout.kinds[heading.field]
        read = self._reader(kind, column, heading)
        known: dict[tuple[object, ...], object] = {}
        place = partial(Place, self._table.sheet.name, column=column.position, header=column.header)
        clock = column.clock_position
        for (number, cells), record in zip(self._table.rows, records, strict=True):
            if (cell := cells[column.position]) == "":
                continue
            key = (type(cell), cell) if clock is None else (type(cell), cell, cells[clock])
            if (value := known.get(key)) is None:
                try:
                    if kind in _NUMERIC and words.is_blank(cell):
                        raise NoValueError("was read as an empty cell.")
                    if isinstance(cell, Broken) and kind != "remark":
                        self._report.fault(place(number), "invalid_value", f"The cell holds {cell.cause}.")
                        continue
                    value = known[key] = read(*key[1:])
                except NoValueError as error:
                    self._report.warn(place(number), "read_as_empty", f"{quote(as_text(cell))} {error}")
                    continue
                except CellError as error:
                    self._report.fault(place(number), error.code, f"{quote(as_text(cell))} {error}")
                    continue
            if heading.machine is None:
                record[heading.field] = value
            else:
                record.setdefault(f"{heading.field}_on", {})[heading.machine] = value

    def _keep_aside(self, column: Column, is_first: bool, aside: list[dict[str, str]]) -> None:
        """`is_first` of the columns with its header."""
        table = self._table
        if table.is_clock(column):
            return
        kept, name, used = "meta" in table.layout.kinds, column.header, False
        if not (name and is_first):
            name = f"{name} {Place(column=column.position)}".strip()
        for row, values in zip(table.rows, aside, strict=True):
            if (cell := row.cells[column.position]) != "":
                used = True
                if kept:
                    values[name] = as_text(cell)
        if used and column.heading is None and not column.set_aside:
            fate = "is only kept in `meta`" if kept else "was ignored"
            if column.rival is None:
                text = f"The column is no field of the {table.layout.what}, and {fate}."
            else:
                text = f"The column {quote(column.rival)} was read in its stead, and this one {fate}."
            place = Place(table.sheet.name, table.header_row, column.position, column.header)
            self._report.warn(place, "unknown_column", text + advice(column, table.layout))

    def _reader(self, kind: Kind, column: Column, heading: Heading) -> Callable[..., object]:
        if kind in ("instant", "day"):
            instants = Instants(self._table, column, heading, self._numbers, self._frame)
            return instants.read if kind == "instant" else instants.read_day
        if kind == "tools":
            return ToolLists(self._table, column, self._tool_names, self._report).read
        if kind in ("duration", "durations", "waits"):
            lengths = Lengths(self._table, column, heading.measure, self._numbers, self._frame)
            return {"duration": lengths.one, "durations": lengths.by_machine, "waits": lengths.by_step}[kind]
        readers: dict[Kind, Callable[[Cell], object]] = {
            "text": words.read_name,
            "remark": as_text,
            "list": words.read_names,
            "json": words.read_json_or_text,
            "flag": words.read_flag,
            "temperature": partial(read_temperature, header=column.header, numbers=self._numbers),
            "weekdays": read_weekdays,
            "clock": read_clock,
        }
        scale = heading.measure.scale or 1
        return readers.get(kind) or (lambda cell: as_json(self._numbers.number(cell) * scale))


def add_meta(record: Record, values: dict[str, str]) -> None:
    meta = record.get("meta", {})
    record["meta"] = (meta if isinstance(meta, dict) else {"meta": meta}) | values
