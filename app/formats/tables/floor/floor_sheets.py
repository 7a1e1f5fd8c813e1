"""All of a problem but its lots, from a workbook's sheets."""

from app.formats.tables.cells.reading import Reading
from app.formats.tables.cells.records import Record
from app.formats.tables.files.sheet_roles import Roles
from app.formats.tables.files.workbook import Workbook
from app.formats.tables.floor.calendar_sheets import add_holidays, read_calendars, read_crews
from app.formats.tables.floor.route_sheet import read_routes
from app.formats.tables.floor.setup_sheets import SetupTables
from app.formats.tables.floor.stop_sheets import add_stops
from app.formats.tables.floor.transfer_sheet import is_matrix, read_transfers
from app.formats.tables.headers import columns
from app.formats.tables.headers.headings import Layout
from app.formats.tables.headers.table import Table
from app.formats.tables.headers.table_search import find_table, header_of
from app.formats.tables.lots.lot_list import fold_tools
from app.formats.tables.sheet import Place, Sheet


class FloorSheets:
    def __init__(self, book: Workbook, roles: Roles, reading: Reading) -> None:
        """Reads the tools at once: the lots' cells need their names too."""
        self._book = book
        self._roles = roles
        self._reading = reading
        self._tools = self._listed("tools", columns.TOOLS, "/tools")
        reading.tool_names = {tool["id"] for tool in self._tools}

    def read(self) -> Record:
        reading = self._reading
        machines = self._listed("testers", columns.TESTERS, "/machines")
        floor: Record = {"machines": machines, "tools": self._tools, "families": self._families()}
        if sheet := self._sheet("routes"):
            floor["products"] = read_routes(sheet, reading)
        for table in filter(None, [self._table("downtime", columns.DOWNTIME), self._maintenance()]):
            add_stops(table, machines, reading)
        floor["setups"] = self._setups()
        if hours := self._table_if_meant("calendars", columns.CALENDARS):
            floor["calendars"] = read_calendars(hours, reading)
        if holidays := self._table_if_meant("holidays", columns.HOLIDAYS):
            add_holidays(holidays, floor.get("calendars", []), reading)
        if shifts := self._table_if_meant("crews", columns.CREWS):
            floor["crews"] = read_crews(shifts, reading)
        if (sheet := self._sheet("transfers")) and (is_matrix(sheet) or self._fits(sheet, columns.TRANSFERS)):
            floor["transfers"] = read_transfers(sheet, reading)
        return {field: items for field, items in floor.items() if items}

    def _families(self) -> list[Record]:
        if (table := self._table("families", columns.FAMILIES)) is None:
            return []
        families = self._reading.records(table)
        for row, family in families:
            fold_tools(family, table, row, self._reading)
        return self._reading.placed(table, families, "/families")

    def _maintenance(self) -> Table | None:
        """With a start and an end, it is downtime."""
        if (sheet := self._sheet("maintenance")) is None:
            return None
        is_fixed = header_of(sheet, columns.DOWNTIME) and not header_of(sheet, columns.MAINTENANCE)
        return find_table(sheet, columns.DOWNTIME if is_fixed else columns.MAINTENANCE, self._reading.report)

    def _setups(self) -> list[Record]:
        setups = SetupTables(self._reading)
        if sheet := self._sheet("setup rules"):
            setups.add_rules(sheet)
        for name, on in self._roles.setups.items():
            if sheet := self._filled(name):
                setups.add_changes(sheet, on)
        return setups.all

    def _listed(self, role: str, layout: Layout, pointer: str) -> list[Record]:
        table = self._table(role, layout)
        return self._reading.listed(table, pointer) if table else []

    def _table(self, role: str, layout: Layout) -> Table | None:
        sheet = self._sheet(role)
        return find_table(sheet, layout, self._reading.report) if sheet else None

    def _table_if_meant(self, role: str, layout: Layout) -> Table | None:
        """A planner's workbook may have a sheet of that name for ends of its own."""
        sheet = self._sheet(role)
        return (
            find_table(sheet, layout, self._reading.report) if sheet and self._fits(sheet, layout) else None
        )

    def _fits(self, sheet: Sheet, layout: Layout) -> bool:
        if header_of(sheet, layout) is not None:
            return True
        text = f"The sheet was not read. To list the {layout.what}, head its columns as the template does."
        self._reading.report.warn(Place(sheet.name), "sheet_ignored", text)
        return False

    def _sheet(self, role: str) -> Sheet | None:
        return self._filled(self._roles.sheets.get(role))

    def _filled(self, name: str | None) -> Sheet | None:
        sheet = None if name is None else self._book.sheet(name)
        return sheet if sheet and any(set(row) - {""} for row in sheet.rows) else None
