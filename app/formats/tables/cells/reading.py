"""One import under way: its options, what it has to report, and the row that each piece of JSON came from."""

import re
import unicodedata
from collections.abc import Container, Iterator, Mapping, Sequence
from contextlib import contextmanager

from app.formats.faults import Fault, InvalidInputError
from app.formats.tables.cells.records import Record, Records
from app.formats.tables.cells.time_frame import TimeFrame
from app.formats.tables.headers.table import Table
from app.formats.tables.options import TableOptions
from app.formats.tables.sheet import Place, Report
from app.formats.wording import quote

_POINTER = re.compile(
    r"/(?:jobs|machines|products|families|tools|setups|calendars|crews)/\d+"
    r"(?:/(?:operations|maintenance|open|shifts)/\d+)?"
)


class Reading:
    def __init__(self, options: TableOptions, report: Report) -> None:
        self.options = options
        self.report = report
        self.frame = TimeFrame(options, report)
        self.sources: dict[str, tuple[Table, int]] = {}  # by JSON pointer
        # Likewise, with the column's field where the pointer does not end in it.
        self.cells: dict[str, tuple[Table, int, str | None]] = {}
        self.tool_names: Container[str] = ()  # of the floor, if there is one

    def records(self, table: Table) -> list[tuple[int, Record]]:
        """With their rows' numbers. A row that lacks a required cell is reported and left out."""
        records = Records(table, self.frame, self.tool_names).read()
        return [
            (number, record)
            for (number, _), record in zip(table.rows, records, strict=True)
            if self.require(table, number, record, table.layout.required, "Fill it in, or delete the row.")
        ]

    def require(self, table: Table, row: int, record: Record, fields: Sequence[str], fix: str) -> bool:
        """Whether the record has them all. A cell that has a fault already gets no second one."""
        missing = [field for field in fields if field not in record]
        for field in missing:
            if not self.report.log.touches((place := table.place(row, field)).pointer):
                self.report.fault(place, "missing_field", f"The cell is empty. {fix}")
        return not missing

    def grouped(self, table: Table, pointer: str) -> Iterator[tuple[str, str, list[tuple[int, Record]]]]:
        """For each id in the table: its own pointer in the list at that one, the id, and its rows."""
        groups: dict[str, list[tuple[int, Record]]] = {}
        for row, record in self.records(table):
            groups.setdefault(record.pop("id"), []).append((row, record))
        self.check_spelling(table, "id", {name: rows[0][0] for name, rows in groups.items()})
        for index, (name, rows) in enumerate(groups.items()):
            self.sources[f"{pointer}/{index}"] = table, rows[0][0]
            yield f"{pointer}/{index}", name, rows

    def check_spelling(self, table: Table, field: str, first_rows: Mapping[str, int]) -> None:
        """Where rows are joined by a name, one that is spelt another way would drop out unseen."""
        spelt: dict[str, str] = {}
        for name, row in first_rows.items():
            if (first := spelt.setdefault(unicodedata.normalize("NFKC", name).casefold(), name)) != name:
                text = (
                    f"{quote(name)} was kept apart from {quote(first)} of row {first_rows[first]}. "
                    "If they are one, spell them alike."
                )
                self.report.warn(table.place(row, field), "similar_names", text)

    def listed(self, table: Table, pointer: str) -> list[Record]:
        """The records, as the list at that pointer."""
        return self.placed(table, self.records(table), pointer)

    def placed(self, table: Table, numbered: list[tuple[int, Record]], pointer: str) -> list[Record]:
        self.sources.update((f"{pointer}/{index}", (table, row)) for index, (row, _) in enumerate(numbered))
        return [record for _, record in numbered]

    @contextmanager
    def faults_in_cells(self) -> Iterator[None]:
        """Turns faults of the JSON into faults of the cells that it was made from."""
        try:
            yield
        except InvalidInputError as error:
            raise InvalidInputError(map(self.in_cells, error.faults)) from None

    def in_cells(self, fault: Fault) -> Fault:
        message = _POINTER.sub(lambda found: str(self._place(found[0]) or found[0]), fault.message)
        place = self._place(fault.pointer)
        return place.fault(fault.code, message) if place else Fault(fault.pointer, fault.code, message)

    def _place(self, pointer: str) -> Place | None:
        if pointer in self.cells:
            return Table.place(*self.cells[pointer])
        inside: list[str] = []
        while pointer and pointer not in self.sources:
            pointer, _, key = pointer.rpartition("/")
            inside.insert(0, key)
        if not pointer:
            return None
        table, row = self.sources[pointer]
        if inside[:1] == ["duration"] and len(inside) > 1 and (named := table.place(row, "machines")).header:
            return named
        fields = ["_".join(inside), *inside[:1], *inside[-1:]]
        field = next((field for field in fields if field in table.layout.kinds), None)
        return table.place(row, field, inside[1] if len(inside) > 1 else None)
