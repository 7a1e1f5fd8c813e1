"""A lot list as jobs."""

from app.formats.tables.columns import LOTS
from app.formats.tables.reading import Reading
from app.formats.tables.records import Record
from app.formats.tables.sheet import Place, Sheet
from app.formats.tables.table import Table, find_table
from app.formats.wording import quote

_ROUTES = ("operations", "product", "duration")


def read_lots(sheet: Sheet, reading: Reading) -> list[Record]:
    report, options = reading.report, reading.options
    table = find_table(sheet, LOTS, report, options.column, options.header_row)
    jobs = reading.listed(table, "/jobs")
    has_routes = any(column.heading and column.heading.field in _ROUTES for column in table.columns)
    if not has_routes:
        text = "No column gives a duration or a product, and a lot needs one before it can be scheduled."
        report.warn(Place(sheet.name, table.header_row), "route_needed", f"{text} Add one, or set `column`.")
    if not table.rows:
        report.warn(Place(sheet.name, table.header_row), "no_lots", "There are no lots below the header.")
    first_rows: dict[str, int] = {}
    for index, job in enumerate(jobs):
        row = reading.sources[f"/jobs/{index}"][1]
        if (first := first_rows.setdefault(job["id"], row)) != row:
            text = f"The lot {quote(job['id'])} is already in row {first}. Give each lot one row."
            report.fault(table.place(row, "id"), "duplicate_id", text)
        fold_durations(job, table, row, reading)
        _fold_pin(job, table, row, reading)
        if "product" in job and ("duration" in job or "operations" in job):
            _demote_product(job, table, row, reading)
        if has_routes and job.keys().isdisjoint(_ROUTES) and not report.log.touches(table.place(row).pointer):
            text = f"The lot {quote(job['id'])} has neither a duration nor a product. Give it one."
            report.fault(table.place(row, "duration"), "route_needed", text)
    return jobs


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
    product, meta = job.pop("product"), job.get("meta", {})
    if "family" in job:
        job["meta"] = (meta if isinstance(meta, dict) else {"meta": meta}) | {"product": product}
        code, fate = "product_in_meta", "is only kept in `meta`"
    else:
        job["family"] = product
        code, fate = "product_as_family", "became its family"
    text = f"The lot has a time of its own, so its product names no route and {fate}."
    reading.report.warn(table.place(row, "product"), code, text)
