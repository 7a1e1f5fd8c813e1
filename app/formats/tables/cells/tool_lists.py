"""A column of tools: names with their copies, for every tester or by tester."""

import re
from collections.abc import Container

from app.formats.tables.cells import words
from app.formats.tables.headers.table import Column, Table
from app.formats.tables.sheet import Cell, CellError, Place, Report
from app.formats.wording import quote

_MOST_COPIES = 100
_COPIES, _TIMES = r"(?P<copies>\d{1,9})", "[xX*\u00d7]"
_PLAIN_COPIES = re.compile(rf"{_COPIES}\s+{_TIMES}\s+(?P<name>.+)")
# These could be a name, like "board x8", so they count only before or after a listed tool.
_OTHER_COPIES = (
    re.compile(rf"{_COPIES}\s*{_TIMES}?\s*(?P<name>.+)"),
    re.compile(rf"(?P<name>.+?)\s?(?:{_TIMES}\s?|\(){_COPIES}\)?"),
)


class ToolLists:
    def __init__(self, table: Table, column: Column, listed: Container[str], report: Report) -> None:
        """`listed` holds the floor's tools, as far as they are known."""
        self._listed = listed
        self._report = report
        self._rows = table.cells(column)
        self._place = Place(table.sheet.name, table.header_row, column.position, column.header)

    def read(self, cell: Cell) -> object:
        text = words.read_name(cell)
        if text.startswith(("[", "{")):
            return words.parse_json(text)
        if not any("=" in name and name not in self._listed for name in words.split_names(text)):
            return self._copies(text, cell)
        pairs = words.split_pairs(
            text, 'does not give each tester its tools. Write it like "T1=card; T2=none".'
        )
        return {place: self._copies(tools, cell) for place, tools in pairs.items()}

    def _copies(self, text: str, cell: Cell) -> list[str]:
        """A tool for each copy, as JSON has it."""
        copies: dict[str, int] = {}
        for name, count in map(self._counted, words.split_names(text)):
            if name in copies:
                remark = (
                    f"{quote(name)} is named twice, and was counted once. "
                    f"For two copies write {quote(f'2 x {name}')}."
                )
                place = self._place._replace(row=self._rows.get(cell, self._place.row))
                self._report.warn(place, "tool_repeated", remark)
            copies[name] = max(count, copies.get(name, 0))
        if sum(count for count in copies.values() if count > 1) > _MOST_COPIES or 0 in copies.values():
            raise CellError(f"must ask for 1 to {_MOST_COPIES} copies.", "out_of_range")
        return [name for name, count in copies.items() for _ in range(count)]

    def _counted(self, text: str) -> tuple[str, int]:
        if text in self._listed or len(text) > 300:
            return text, 1
        others = (pattern.fullmatch(text) for pattern in _OTHER_COPIES)
        found = _PLAIN_COPIES.fullmatch(text) or next(
            (each for each in others if each and each["name"] in self._listed), None
        )
        return (found["name"], int(found["copies"])) if found else (text, 1)
