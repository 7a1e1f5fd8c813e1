"""Products' routes, from a row for each step."""

from app.formats.tables.cells.reading import Reading
from app.formats.tables.cells.records import Record
from app.formats.tables.headers.columns import ROUTES
from app.formats.tables.headers.table import Table
from app.formats.tables.headers.table_search import find_table
from app.formats.tables.lots.lot_list import fold_durations
from app.formats.tables.lots.times import time_of_one
from app.formats.tables.sheet import Sheet
from app.formats.wording import quote


def read_routes(sheet: Sheet, reading: Reading) -> list[Record]:
    table = find_table(sheet, ROUTES, reading.report)
    routes: dict[str, list[tuple[int, Record]]] = {}
    for row, step in reading.records(table):
        _settle_per_unit(step, table, row, reading)
        fold_durations(step, table, row, reading)
        route = routes.setdefault(step.pop("product"), [])
        same = next((other for _, other in route if "id" in step and other.get("id") == step["id"]), None)
        if same is None:
            route.append((row, step))
        else:
            _merge(same, step, table, row, reading)
    products = []
    for index, (product, route) in enumerate(routes.items()):
        reading.sources[f"/products/{index}"] = table, route[0][0]
        if all(step.get("id", "").isdecimal() for _, step in route):
            numbered = sorted(route, key=lambda each: float(each[1]["id"]))
            if numbered != route:
                text = f"The steps of {quote(product)} were put in the order of their numbers."
                reading.report.warn(table.place(route[0][0], "id"), "steps_sorted", text)
            route = numbered
        for position, (row, _) in enumerate(route):
            reading.sources[f"/products/{index}/operations/{position}"] = table, row
        products.append({"id": product, "operations": [step for _, step in route]})
    return products


def _settle_per_unit(step: Record, table: Table, row: int, reading: Reading) -> None:
    """A speed, or a header such as "Min/Wafer", says what a column "Per unit" would."""
    if (rate := step.pop("rate", None)) is not None and "duration" not in step:
        step |= {"duration": float(time_of_one(table, row, rate, reading) or 0), "per_unit": True}
    elif (column := table.column("duration")) and column.heading and column.heading.measure.per:
        step.setdefault("per_unit", column.heading.measure.per != "lot")


def _merge(step: Record, more: Record, table: Table, row: int, reading: Reading) -> None:
    """A step's further rows give its time on further testers."""
    times, others = step.get("duration"), more.pop("duration", None)
    if isinstance(times, dict) and isinstance(others, dict) and times.keys().isdisjoint(others):
        step["duration"] = times | others
    else:
        text = f"The step {quote(step['id'])} is in an earlier row. Give it another name, or other testers."
        reading.report.fault(table.place(row, "id"), "duplicate_id", text)
    for field, value in more.items():
        if step.setdefault(field, value) != value:
            text = f"An earlier row of this step has {quote(step[field])}. Make them agree."
            reading.report.fault(table.place(row, field), "invalid_value", text)
