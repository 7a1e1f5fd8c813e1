"""Setup tables, from matrices, from lists of changes and from rules."""

import re

from app.formats.tables.cells.reading import Reading
from app.formats.tables.cells.records import Record
from app.formats.tables.headers.columns import SETUP_LIST, SETUP_RULES
from app.formats.tables.headers.headings import Heading, Layout, folded
from app.formats.tables.headers.measures import UNIT_WORDS, Measure
from app.formats.tables.headers.table import Column, Table
from app.formats.tables.headers.table_search import HEADER_ROWS, data_rows, find_table, header_of
from app.formats.tables.sheet import Place, Sheet, as_text, refusal
from app.formats.wording import quote

_RULE = ("card_change", "heat_up", "cool_down")
_IDLE = ("", "idle", "initial")
_FROM = "\0from"  # no family can have this name


class SetupTables:
    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._tables: dict[str | None, Record] = {}

    @property
    def all(self) -> list[Record]:
        return list(self._tables.values())

    def add_rules(self, sheet: Sheet) -> None:
        table, seen = find_table(sheet, SETUP_RULES, self._reading.report), set()
        for row, record in self._reading.records(table):
            if (on := record.get("on")) in seen:
                text = "An earlier row is for the same testers. Merge the two."
                self._reading.report.fault(table.place(row, "on"), "duplicate_table", text)
            seen.add(on)
            if rule := {name: record.pop(name) for name in _RULE if name in record}:
                record["rule"] = rule
            self._table(on, table, row).update(record)

    def add_changes(self, sheet: Sheet, on: str | None) -> None:
        if header_of(sheet, SETUP_LIST) is not None:
            table = find_table(sheet, SETUP_LIST, self._reading.report)
            for row, record in self._reading.records(table):
                self._add(record.get("on", on), record["from"], record["to"], record["time"], table, row)
            return
        table = self._matrix(sheet)
        for row, record in self._reading.records(table):
            before = record.pop(_FROM)
            for after, time in record.items():
                self._add(on, before, after, time, table, row)

    def _table(self, on: str | None, source: Table, row: int) -> Record:
        if on not in self._tables:
            self._reading.sources[f"/setups/{len(self._tables)}"] = source, row
            self._tables[on] = {} if on is None else {"on": on}
        return self._tables[on]

    def _add(self, on: str | None, before: str, after: str, time: float, source: Table, row: int) -> None:
        table = self._table(on, source, row)
        if before.lower().strip("()") in _IDLE:
            times = table.setdefault("initial", {})
        else:
            times = table.setdefault("between", {}).setdefault(before, {})
        if times.setdefault(after, time) != time:
            text = f"The change from {quote(before)} to {quote(after)} already has the time {times[after]}."
            self._reading.report.fault(source.place(row), "duplicate_id", f"{text} Keep one.")

    def _matrix(self, sheet: Sheet) -> Table:
        """The families changed to are along the top, and those changed from are down the side."""
        report, head = self._reading.report, sheet.rows[:HEADER_ROWS]
        side = min(
            (next(i for i, cell in enumerate(cells) if cell != "") for cells in head if set(cells) - {""}),
            default=0,
        )
        tops = [number for number, cells in enumerate(head, 1) if set(cells[side + 1 :]) - {""}]
        if not tops:
            text = "There is no matrix. Put the families along the top, and again down the side."
            raise refusal("missing_column", text, Place(sheet.name))
        top = tops[0]
        headers = [as_text(cell) for cell in sheet.rows[top - 1]]
        if any(set(cells) - {""} for cells in head[: top - 1]):
            report.warn(Place(sheet.name, top), "above_header", "The rows above this header were skipped.")
        if folded(headers[side]).startswith("tofrom"):
            text = "The matrix must have the family changed from down the side. Transpose it."
            raise refusal("invalid_value", text, Place(sheet.name, top, side))
        unit = next(
            (UNIT_WORDS[word] for word in re.findall(r"\w+", headers[side].lower()) if word in UNIT_WORDS),
            None,
        )
        columns = [
            Column(i, name, Heading(name, Measure(unit)) if name and i > side else None)
            for i, name in enumerate(headers)
        ]
        columns[side] = Column(side, headers[side], Heading(_FROM))
        for column in columns[side + 1 :]:
            if column.header and column.header in headers[side + 1 : column.position]:
                text = "The family has two columns. Keep one."
                report.fault(Place(sheet.name, top, *column[:2]), "duplicate_column", text)
        layout = Layout("setups", (_FROM,), {**dict.fromkeys(headers, ("duration", "")), _FROM: ("text", "")})
        return Table(sheet, layout, top, columns, data_rows(sheet, top, columns, report))
