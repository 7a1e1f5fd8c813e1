"""When testers stop: downtime at fixed times, and maintenance that the solver places."""

from collections import defaultdict

from app.formats.tables.cells.reading import Reading
from app.formats.tables.cells.records import Record
from app.formats.tables.headers.columns import MAINTENANCE
from app.formats.tables.headers.table import Table
from app.formats.wording import quote, suggest


def add_stops(table: Table, machines: list[Record], reading: Reading) -> None:
    """A row for a group stops each of its testers."""
    field = "maintenance" if table.layout is MAINTENANCE else "downtime"
    by_id, by_group = defaultdict(list), defaultdict(list)
    for index, machine in enumerate(machines):
        by_id[machine["id"]].append(index)
        by_group[machine.get("group")].append(index)
    for row, record in reading.records(table):
        name = record.pop("machine")
        if not (hit := by_id.get(name) or by_group.get(name, [])):
            fix = suggest(name, by_id) or 'List it in a sheet "Testers".'
            text = f"There is no tester or group {quote(name)}. {fix}"
            reading.report.fault(table.place(row, "machine"), "unknown_reference", text)
        for index in hit:
            stops = machines[index].setdefault(field, [])
            reading.sources[f"/machines/{index}/{field}/{len(stops)}"] = table, row
            name_unless_given = {"id": f"PM {len(stops) + 1}" if stops else "PM"}
            stops.append(name_unless_given | record if field == "maintenance" else record)
