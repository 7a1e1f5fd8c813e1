"""One import under way: its options, what it has to report, and the row that each piece of JSON came from."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from app.formats.faults import Fault, InvalidInputError
from app.formats.tables.cells.records import Record, Records
from app.formats.tables.cells.time_frame import TimeFrame
from app.formats.tables.headers.table import Table
from app.formats.tables.options import TableOptions
from app.formats.tables.sheet import Place, Report

_POINTER = re.compile(r"/(?:jobs|machines|products|families|tools|setups)/\d+(?:/operations/\d+)?")


class Reading:
    def __init__(self, options: TableOptions, report: Report) -> None:
        self.options = options
        self.report = report
        self.frame = TimeFrame(options, report)
        self.sources: dict[str, tuple[Table, int]] = {}  # by JSON pointer

    def records(self, table: Table) -> list[tuple[int, Record]]:
        """With their rows' numbers. A row that lacks a required cell is reported and left out."""
        complete = []
        records = Records(table, self.frame).read()
        for (number, _), record in zip(table.rows, records, strict=True):
            missing = [field for field in table.layout.required if field not in record]
            for field in missing:
                if not self.report.log.touches((place := table.place(number, field)).pointer):
                    self.report.fault(
                        place, "missing_field", "The cell is empty. Fill it in, or delete the row."
                    )
            if not missing:
                complete.append((number, record))
        return complete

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
        return table.place(row, next((field for field in fields if field in table.layout.kinds), None))
