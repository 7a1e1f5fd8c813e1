"""Columns that complete each other, like a date and its time, and those that compete for one field."""

from collections import defaultdict

from app.formats.tables.cells.date_text import time_of_day
from app.formats.tables.cells.words import is_blank
from app.formats.tables.headers.headings import folded
from app.formats.tables.headers.measures import UNIT_WORDS
from app.formats.tables.headers.table import Column, Row, Table
from app.formats.tables.sheet import Place, Report, as_text
from app.formats.wording import quote

_MOST_ALIKE = 10  # columns of one field that are compared with each other
_CLOCK_NAMES = ("time", "zeit", "時刻", "时刻", "時間", "时间", "hhmm", "hhmmss")
_UNIT_NAMES = ("unit", "uom", "timeunit", "einheit", "zeiteinheit", "單位", "单位", "単位")


def relate_columns(table: Table, report: Report) -> None:
    _join_times_of_day(table, report)
    _one_for_each_field(table, report)
    _join_units(table, report)


def _join_units(table: Table, report: Report) -> None:
    """A column of units, such as `h` or `MIN`, says what each row's time is in."""
    times = table.column("duration")
    named = [each for each in table.columns if not each.heading and folded(each.header) in _UNIT_NAMES]
    if times is None or times.heading is None or times.heading.measure.unit_seconds:
        return
    for column in named[:_MOST_ALIKE]:
        cells = table.cells(column)
        if cells and not column.set_aside and all(folded(as_text(cell)) in UNIT_WORDS for cell in cells):
            for index, (number, row) in enumerate(table.rows):
                time, unit = as_text(row[times.position]), as_text(row[column.position])
                if time[-1:].isdigit() and ":" not in time and not is_blank(unit):
                    joined = [*row[: times.position], f"{time} {unit}", *row[times.position + 1 :]]
                    table.rows[index] = Row(number, joined)
            table.columns[column.position] = column._replace(set_aside=True)
            text = f"The column was read as the unit of {quote(times.header)}."
            report.warn(Place(table.sheet.name, table.header_row, *column[:2]), "columns_joined", text)
            return


def _join_times_of_day(table: Table, report: Report) -> None:
    """A column of times of day completes the dates of its field, or else those just before it."""
    columns, kinds = table.columns, table.layout.kinds
    has_route = any(table.column(field) for field in ("duration", "rate", "product"))
    positions: dict[str | None, list[int]] = defaultdict(list)
    for column in columns:
        positions[column.heading and column.heading.field].append(column.position)
    for column in columns:
        if column.heading and kinds[column.heading.field] == "instant":
            alike = [columns[position] for position in positions[column.heading.field][:_MOST_ALIKE]]
            mates = [c for c in alike if c.heading and c != column]
        elif (
            not column.heading
            and not column.set_aside
            and has_route
            and folded(column.header).endswith(_CLOCK_NAMES)
        ):
            before = columns[max(0, column.position - 1) : column.position]
            mates = [c for c in before if c.heading and kinds[c.heading.field] == "instant"]
        else:
            continue
        if (
            not mates
            or not _holds_clocks(table, column)
            or _holds_clocks(table, dates := min(mates, key=rank_of))
        ):
            continue
        columns[dates.position] = dates._replace(clock_position=column.position)
        columns[column.position] = column._replace(heading=None)
        if column.heading is None:
            text = f"The column was read as the time of day of {quote(dates.header)}."
            report.warn(Place(table.sheet.name, table.header_row, *column[:2]), "columns_joined", text)


def _holds_clocks(table: Table, column: Column) -> bool:
    """Numbers such as 1400 count only under a header that speaks of a time."""
    cells = table.cells(column)
    if not folded(column.header).endswith(_CLOCK_NAMES) and any(as_text(cell).isdigit() for cell in cells):
        return False
    return bool(cells) and 2 * sum(time_of_day(cell) is not None for cell in cells) >= len(cells)


def _one_for_each_field(table: Table, report: Report) -> None:
    time = min(filter(_is_time, table.columns), key=rank_of, default=None)
    counted = time.heading.measure.per if time and time.heading else None

    def rank(column: Column) -> float:
        """Of the wafers and the units of a lot, its quantity is what its time is given for."""
        if column.heading and column.heading.field == "quantity" and column.heading.rank and counted:
            return {counted: 0.5, None: column.heading.rank}.get(column.heading.measure.per, 3)
        return rank_of(column)

    first: dict[tuple[str, str | None], Column] = {}
    for column in sorted(table.columns, key=rank):
        if column.heading is None:
            continue
        other = first.setdefault((column.heading.field, column.heading.machine), column)
        if other is column:
            continue
        if not table.cells(other) and table.cells(column):
            first[column.heading.field, column.heading.machine] = column
            table.columns[other.position] = other._replace(heading=None)
            continue
        table.columns[column.position] = column._replace(heading=None, rival=other.header)
        if rank(other) == rank(column) < 2 and table.cells(column):
            text = f"This column and {quote(other.header)} both hold `{column.heading.field}`. Rename one"
            fix = (
                f", or set `column` to {quote(column.header + '=meta')}."
                if folded(column.header) != folded(other.header)
                else "."
            )
            report.fault(
                Place(table.sheet.name, table.header_row, *column[:2]), "duplicate_column", text + fix
            )


def _is_time(column: Column) -> bool:
    return column.heading is not None and column.heading.field in ("duration", "rate")


def rank_of(column: Column) -> int:
    return column.heading.rank if column.heading else 0
