"""A lot list as jobs."""

from typing import NamedTuple

from app.formats.tables.cells.reading import Reading
from app.formats.tables.cells.records import Record, add_meta
from app.formats.tables.cells.words import is_blank
from app.formats.tables.headers.columns import LOTS
from app.formats.tables.headers.table import Table
from app.formats.tables.headers.table_search import find_table
from app.formats.tables.lots.priorities import settle_weights
from app.formats.tables.lots.states import Lots, part_by_state
from app.formats.tables.lots.times import settle_times
from app.formats.tables.sheet import Place, Sheet, as_text
from app.formats.wording import named, quote

_ROUTES = ("operations", "product", "duration")


class LotList(NamedTuple):
    table: Table
    jobs: list[Record]
    held: list[Record]


def read_lots(sheet: Sheet, reading: Reading) -> LotList:
    report, options = reading.report, reading.options
    table = find_table(sheet, LOTS, report, options.column, options.header_row)
    if not table.rows:
        report.warn(Place(sheet.name, table.header_row), "no_lots", "There are no lots below the header.")
    records = reading.records(table)
    _check_last_row(table, records, reading)
    planned, held = part_by_state(table, records, reading)
    lots = sorted([*planned, *held], key=lambda lot: lot[0])
    settle_times(table, lots, reading)
    settle_weights(table, [job for _, job in lots], reading)
    has_routes = gives_routes(table)
    first_rows: dict[str, int] = {}
    for row, job in lots:
        if (first := first_rows.setdefault(job["id"], row)) != row:
            text = f"The lot {quote(job['id'])} is already in row {first}. Give each lot one row."
            report.fault(table.place(row, "id"), "duplicate_id", text)
        fold_durations(job, table, row, reading)
        fold_tools(job, table, row, reading)
        _fold_pin(job, table, row, reading)
        if "product" in job and ("duration" in job or "operations" in job):
            _demote_product(job, table, row, reading)
        if "duration" in job or is_blank(job.get("current_step", "")):
            job.pop("current_step", None)  # its own time is that of the step
    for row, job in planned:
        if has_routes and job.keys().isdisjoint(_ROUTES) and not _has_fault(table, row, reading):
            text = f"The lot {quote(job['id'])} has neither a duration nor a product. Give it one."
            report.fault(table.place(row, "duration"), "route_needed", text)
    return LotList(table, reading.placed(table, planned, "/jobs"), [job for _, job in held])


def gives_routes(table: Table) -> bool:
    return any(table.column(field) for field in (*_ROUTES, "rate"))


def no_time_column(table: Table) -> str:
    """Says that none was found, and which of the unknown columns could be it."""
    spare = [
        column.header
        for column in table.columns
        if column.heading is None
        and column.header
        and not table.is_clock(column)
        and (cells := table.cells(column))
        and all(as_text(cell)[:1].isdigit() for cell in cells)
    ]
    text = "No column was recognised as the lots' test time."
    if not spare:
        return f'{text} Add a column "Duration".'
    fix = f"set `column` to {quote(f'{spare[0]}=duration')}{', or the like' * (len(spare) > 1)}"
    return f"{text} If it is in the {named('column', spare)}, {fix}."


def _has_fault(table: Table, row: int, reading: Reading) -> bool:
    return any(reading.report.log.touches(table.place(each).pointer) for each in (row, table.header_row))


def _check_last_row(table: Table, lots: Lots, reading: Reading) -> None:
    """A total whose label is not known still gives itself away by its sum."""
    times = [lot.get("duration") for _, lot in lots]
    numbers = [time for time in times if isinstance(time, int | float)]
    if len(numbers) == len(times) > 2 and numbers[-1] and abs(sum(numbers[:-1]) - numbers[-1]) < 1e-6:
        row, last = lots[-1]
        if not any(map(str.isdigit, last["id"])) or " " in last["id"]:
            text = f"{quote(last['id'])} was read as a lot, but its time is the sum of the others'."
            reading.report.warn(
                table.place(row, "id"), "total_suspected", f"{text} If it is a total, delete it."
            )


def fold_durations(record: Record, table: Table, row: int, reading: Reading) -> None:
    """Makes one `duration` of the columns that say how long it takes and where."""
    machines, by_machine = record.pop("machines", None), record.pop("duration_on", {})
    duration = record.get("duration")
    if machines and isinstance(duration, int | float):
        record["duration"] = dict.fromkeys(map(str, machines), duration) | by_machine
    elif machines and duration is None and not by_machine and "product" in record and table.layout is LOTS:
        text = "The lot follows its product's route, which says where it runs, so this was ignored."
        reading.report.warn(
            table.place(row, "machines"), "cell_ignored", f"{text} Use a pin to fix a tester."
        )
    elif (machines and (duration is not None or by_machine)) or (by_machine and duration is not None):
        text = (
            "The row says in two ways where it may run. Give one time with its testers, or a time for each."
        )
        reading.report.fault(table.place(row, "duration"), "invalid_value", text)
    elif by_machine:
        record["duration"] = by_machine


def fold_tools(record: Record, table: Table, row: int, reading: Reading) -> None:
    """Makes one `tools` of the columns for each tester or group."""
    by_machine = record.pop("tools_on", None)
    if by_machine and "tools" in record:
        text = "The row has tools for all testers, and also by tester. Name them all in each tester's column."
        reading.report.fault(table.place(row, "tools"), "invalid_value", text)
    elif by_machine:
        record["tools"] = by_machine


def _fold_pin(job: Record, table: Table, row: int, reading: Reading) -> None:
    if isinstance(job.get("pin"), str):
        job["pin"] = {"machine": job["pin"]}
    if "pin_start" in job:
        start = job.pop("pin_start")
        if isinstance(job.get("pin"), dict):
            job["pin"] = job["pin"] | {"start": start}
        else:
            text = 'A pinned start needs a tester. Name it in a column "Pin".'
            reading.report.fault(table.place(row, "pin_start"), "missing_field", text)


def _demote_product(job: Record, table: Table, row: int, reading: Reading) -> None:
    product = job.pop("product")
    if "family" in job:
        add_meta(job, {"product": product})
        code, fate = "product_in_meta", "is only kept in `meta`"
    else:
        job["family"] = product
        code, fate = "product_as_family", "became its family"
    text = f"The lot has a time of its own, so its product names no route and {fate}."
    reading.report.warn(table.place(row, "product"), code, text)
