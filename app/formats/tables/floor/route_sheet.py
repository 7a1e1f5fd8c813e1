"""Products' routes, from a row for each step."""

from app.formats.tables.cells.reading import Reading
from app.formats.tables.cells.records import Record
from app.formats.tables.headers.columns import ROUTES
from app.formats.tables.headers.table import Table
from app.formats.tables.headers.table_search import find_table
from app.formats.tables.lots.lot_list import fold_durations, fold_tools
from app.formats.tables.lots.times import time_of_one
from app.formats.tables.sheet import Sheet
from app.formats.wording import quote

Rows = list[tuple[int, Record]]


def read_routes(sheet: Sheet, reading: Reading) -> list[Record]:
    table = find_table(sheet, ROUTES, reading.report)
    steps: dict[tuple[str, str | int], Rows] = {}
    for row, step in reading.records(table):
        _settle_per_unit(step, table, row, reading)
        fold_durations(step, table, row, reading)
        fold_tools(step, table, row, reading)
        steps.setdefault((step.pop("product"), step.get("id", row)), []).append((row, step))
    routes: dict[str, Rows] = {}
    for (product, _), (first, *further) in steps.items():
        _tools_by_row([first, *further], table, reading)
        for row, more in further:
            _merge(first[1], more, table, row, reading)
        routes.setdefault(product, []).append(first)
    reading.check_spelling(table, "product", {name: route[0][0] for name, route in routes.items()})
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


def _tools_by_row(rows: Rows, table: Table, reading: Reading) -> None:
    """Where a step's rows name different tools, each row's are for its own testers."""
    lists = [step["tools"] for _, step in rows if "tools" in step]
    if all(tools == lists[0] for tools in lists) or not all(isinstance(tools, list) for tools in lists):
        return
    by_place: dict[str, list[str]] = {}
    for row, step in rows:
        fix = "The step's other rows have their own tools. Name this one's, or write \"none\"."
        if reading.require(table, row, step, ("tools",), fix) and isinstance(step.get("duration"), dict):
            by_place |= dict.fromkeys(step["duration"], step["tools"])
        step.pop("tools", None)
    rows[0][1]["tools"] = by_place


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
