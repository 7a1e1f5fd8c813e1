"""Setup tables, from matrices, from lists of changes and from rules."""

from app.formats.tables.cells.reading import Reading
from app.formats.tables.cells.records import Record
from app.formats.tables.floor.matrix import read_matrix
from app.formats.tables.headers.columns import SETUP_LIST, SETUP_RULES
from app.formats.tables.headers.table import Table
from app.formats.tables.headers.table_search import find_table, header_of
from app.formats.tables.sheet import Sheet
from app.formats.wording import quote

_RULE = ("card_change", "heat_up", "cool_down", "heat_per_degree", "cool_per_degree", "soak", "room")
_IDLE = ("", "idle", "initial")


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
        for change in read_matrix(sheet, ("family", "families"), self._reading):
            self._add(on, *change)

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
