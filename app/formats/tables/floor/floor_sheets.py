"""All of a problem but its lots, from a workbook's sheets."""

from app.formats.tables.cells.reading import Reading
from app.formats.tables.cells.records import Record
from app.formats.tables.files.sheet_roles import Roles
from app.formats.tables.files.workbook import Workbook
from app.formats.tables.floor.route_sheet import read_routes
from app.formats.tables.floor.setup_sheets import SetupTables
from app.formats.tables.headers.columns import DOWNTIME, FAMILIES, TESTERS, TOOLS
from app.formats.tables.headers.table_search import find_table
from app.formats.tables.sheet import Sheet
from app.formats.wording import quote, suggest

_LISTS = (("testers", "machines", TESTERS), ("tools", "tools", TOOLS), ("families", "families", FAMILIES))


def read_floor(book: Workbook, roles: Roles, reading: Reading) -> Record:
    def filled(name: str | None) -> Sheet | None:
        sheet = None if name is None else book.sheet(name)
        return sheet if sheet and any(set(row) - {""} for row in sheet.rows) else None

    floor: Record = {}
    for role, field, layout in _LISTS:
        if sheet := filled(roles.sheets.get(role)):
            floor[field] = reading.listed(find_table(sheet, layout, reading.report), f"/{field}")
    if sheet := filled(roles.sheets.get("routes")):
        floor["products"] = read_routes(sheet, reading)
    if sheet := filled(roles.sheets.get("downtime")):
        _add_downtime(sheet, floor.get("machines", []), reading)
    setups = SetupTables(reading)
    if sheet := filled(roles.sheets.get("setup rules")):
        setups.add_rules(sheet)
    for name, on in roles.setups.items():
        if sheet := filled(name):
            setups.add_changes(sheet, on)
    floor["setups"] = setups.all
    return {field: items for field, items in floor.items() if items}


def _add_downtime(sheet: Sheet, machines: list[Record], reading: Reading) -> None:
    table = find_table(sheet, DOWNTIME, reading.report)
    for row, record in reading.records(table):
        name = record.pop("machine")
        hit = [index for index, machine in enumerate(machines) if machine["id"] == name]
        hit = hit or [index for index, machine in enumerate(machines) if machine.get("group") == name]
        if not hit:
            fix = suggest(name, (machine["id"] for machine in machines)) or 'List it in a sheet "Testers".'
            text = f"There is no tester or group {quote(name)}. {fix}"
            reading.report.fault(table.place(row, "machine"), "unknown_reference", text)
        for index in hit:
            downtime = machines[index].setdefault("downtime", [])
            reading.sources[f"/machines/{index}/downtime/{len(downtime)}"] = table, row
            downtime.append(record)
