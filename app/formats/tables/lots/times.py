"""A whole lot's duration, from a time by the wafer or unit or from a speed."""

import math
from fractions import Fraction
from statistics import median

from app.domain.objective import Exact
from app.formats.problem.times import exact
from app.formats.tables.cells.reading import Reading
from app.formats.tables.cells.records import Record
from app.formats.tables.headers.headings import folded
from app.formats.tables.headers.measures import Measure
from app.formats.tables.headers.table import Table
from app.formats.tables.sheet import Place
from app.formats.wording import quote

# In seconds: no lot or wafer is tested in under a minute, and no handler does 50 units a second.
_SHORTEST_LOT, _SHORTEST_UNIT, _SHORTEST_WAFER = 60, 0.02, 60
_QUICK_UNIT, _LONGEST_UNIT = 0.25, 600


def settle_times(table: Table, lots: list[tuple[int, Record]], reading: Reading) -> None:
    """Leaves every time in the records one for the whole lot."""
    doubtful = _is_doubtful(table, lots, reading)
    by_unit = {
        column.heading.machine
        for column in table.columns
        if column.heading
        and column.heading.field == "duration"
        and column.heading.measure.per not in (None, "lot")
    }
    if by_unit or table.column("rate"):
        _check_counts_agree(table, reading)
    for row, lot in lots:
        sites, rate = lot.pop("sites", None), lot.pop("rate", None)
        if rate is not None and ("duration" not in lot or doubtful or None in by_unit):
            _say_unused(table, row, "duration", lot, reading)
            lot.pop("duration", None)
            if (each := time_of_one(table, row, rate, reading)) and (
                count := _count(table, row, lot, reading)
            ):
                lot["duration"] = _times(each, 1 if _measure(table, "rate").per == "lot" else count)
            continue
        if rate is not None:
            _say_unused(table, row, "rate", {"rate": rate}, reading)
        on = lot.get("duration_on", {})
        if not (None in by_unit and "duration" in lot) and by_unit.isdisjoint(on):
            continue
        if count := _count(table, row, lot, reading):
            count = _touchdowns(table, row, count, sites, reading)
            on |= {machine: _times(time, count) for machine, time in on.items() if machine in by_unit}
            if None in by_unit and "duration" in lot:
                lot["duration"] = _times(lot["duration"], count)


def time_of_one(table: Table, row: int, rate: float, reading: Reading) -> Fraction | None:
    """In the time unit."""
    if rate <= 0:
        reading.report.fault(
            table.place(row, "rate"), "out_of_range", f"A speed must be above 0, not {rate}."
        )
        return None
    if (seconds := _measure(table, "rate").unit_seconds) is None:
        reading.report.warn(table.place(row, "rate"), "unit_assumed", "The speed was read as units an hour.")
    return Fraction(seconds or 3600) / exact(rate) / reading.frame.unit_seconds


def _measure(table: Table, field: str) -> Measure:
    column = table.column(field)
    return column.heading.measure if column and column.heading else Measure()


def _times(time: object, count: Exact) -> object:
    if isinstance(time, dict):
        return {
            machine: _times(each, count) if isinstance(each, int | float) else each
            for machine, each in time.items()
        }
    assert isinstance(time, int | float | Fraction)
    total = (time if isinstance(time, Fraction) else exact(time)) * count
    # A time in another unit is no exact decimal, and its error must not grow into a second more.
    return int(rounded) if (rounded := float(f"{float(total):.13g}")).is_integer() else rounded


def _count(table: Table, row: int, lot: Record, reading: Reading) -> Exact | None:
    if lot.get("quantity", 0) > 0:
        return exact(lot["quantity"])
    if table.column("quantity") is None:
        field = "rate" if table.column("rate") else "duration"
        text = "This is by the wafer or unit, but no column holds the lots' quantity."
        fix = "Add one, or set `column` to HEADER=quantity."
        reading.report.fault(table.place(table.header_row, field), "missing_column", f"{text} {fix}")
    elif not reading.report.log.touches((place := table.place(row, "quantity")).pointer):
        reading.report.fault(
            place, "missing_field", "The lot's time is by the wafer or unit. Give its quantity."
        )
    return None


def _touchdowns(table: Table, row: int, count: Exact, sites: str | None, reading: Reading) -> Exact:
    if sites is None or _measure(table, "duration").per == "wafer":
        return count
    digits = sites.lower().strip("x ")
    if not (digits.isdecimal() and len(digits) < 9 and int(digits)):
        reading.report.fault(
            table.place(row, "sites"), "invalid_value", f"{quote(sites)} is no number of sites."
        )
        return count
    if int(digits) > 1:
        text = (
            f"The time for a unit was read as the time for {digits} units tested at once. "
            "Else set this column aside."
        )
        reading.report.warn(table.place(row, "sites"), "sites_assumed", text)
    return math.ceil(Fraction(count, int(digits))) if int(digits) > 1 else count


def _say_unused(table: Table, row: int, field: str, lot: Record, reading: Reading) -> None:
    if field in lot:
        other = table.place(row, "rate" if field == "duration" else "duration").header
        text = f"The lot's time was taken from {quote(other)}, so this was ignored."
        reading.report.warn(table.place(row, field), "cell_ignored", text)


def _check_counts_agree(table: Table, reading: Reading) -> None:
    field = "rate" if table.column("rate") else "duration"
    timed, counted = _measure(table, field).per, _measure(table, "quantity").per
    column = table.column(field)
    if {timed, counted} == {"wafer", "unit"} and column and column.heading and column.heading.rank:
        place = table.place(table.header_row, field)
        text = f"This is by the {timed}, but {quote(table.place(0, 'quantity').header)} counts {counted}s."
        fix = f"If they are the same, set `column` to {quote(f'{place.header}={field}')}."
        reading.report.fault(place, "ambiguous_duration", f"{text} {fix}")


def _is_doubtful(table: Table, lots: list[tuple[int, Record]], reading: Reading) -> bool:
    """Whether times that do not say what they are for look like those of one unit. If so, says so or asks."""
    column = table.column("duration")
    if column is None or _measure(table, "duration").per:
        return False
    known = [
        (row, lot, lot["duration"] * reading.frame.unit_seconds)
        for row, lot in lots
        if isinstance(lot.get("duration"), int | float) and lot["duration"] and lot.get("quantity", 0) > 1
    ]
    if not known:
        return False
    whole = median(seconds for _, _, seconds in known)
    each = median(seconds / lot["quantity"] for _, lot, seconds in known)
    noun = "wafer" if _measure(table, "quantity").per == "wafer" else "unit"
    too_short = whole < _SHORTEST_LOT or each < (_SHORTEST_WAFER if noun == "wafer" else _SHORTEST_UNIT)
    if not too_short and not (whole < _LONGEST_UNIT and each < _QUICK_UNIT):
        return False
    if table.column("rate"):
        return True
    row, lot, seconds = known[0]
    place = Place(table.sheet.name, row, column.position, column.header)
    one, all_ = (quote(f"{column.header}=duration per {per}") for per in (noun, "lot"))
    text = (
        f"{seconds:,.6g} s is very short for {lot['quantity']:,} {noun}s. Is it the time of one {noun}? "
        f"Set `column` to {one} or to {all_}."
    )
    # The field's own name means the whole lot, and longer times may well be right.
    if folded(column.header) == "duration" or whole > _LONGEST_UNIT or not too_short:
        reading.report.warn(place, "time_per_unit", text)
    else:
        reading.report.fault(place, "ambiguous_duration", text)
    return True
