"""An uploaded file, opened."""

from typing import Any

from app.formats.tables.files.delimited import read_delimited
from app.formats.tables.files.sheet_roles import Roles, find_roles
from app.formats.tables.files.workbook import Workbook, is_workbook
from app.formats.tables.floor.settings_sheet import read_settings
from app.formats.tables.options import ProblemOptions
from app.formats.tables.sheet import Report, Sheet, refusal


class File:
    """A CSV file or a workbook, with the options that its own settings complete."""

    def __init__(self, raw: bytes, options: ProblemOptions, max_bytes: int, report: Report) -> None:
        self.options, self.book, self.roles = options, None, Roles({}, {})
        self.fields: dict[str, Any] = {}
        self._csv = None if is_workbook(raw) else read_delimited(raw, options, report)
        if self._csv is None:
            self.book = Workbook(raw, max_bytes)
            self.roles = find_roles(self.book, options, report)
            if name := self.roles.sheets.get("settings"):
                self.options, self.fields = read_settings(self.book.sheet(name), options, report)

    def lots(self) -> Sheet | None:
        name = self.roles.sheets.get("lots")
        return self.book.sheet(name) if self.book and name else self._csv

    def required_lots(self) -> Sheet:
        if (sheet := self.lots()) is None:
            raise refusal("missing_sheet", 'No sheet lists lots. Name one "Lots", or set `sheet`.')
        return sheet
