"""The table in a sheet: its header, found below any title, and its rows of data."""

from collections.abc import Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import NamedTuple

from app.formats.tables.columns import Heading, Layout, folded
from app.formats.tables.sheet import Cell, Place, Report, Sheet, as_text, bad_option, refusal
from app.formats.wording import quote, suggest

HEADER_ROWS = 50  # how far down a header is looked for
_TOTALS = {"total", "totals", "grandtotal", "subtotal", "sum", "合計", "合计", "總計", "总计"}


class Column(NamedTuple):
    position: int
    header: str
    heading: Heading | None  # None for a column that is no field


class Row(NamedTuple):
    number: int
    cells: list[Cell]  # one for each column


@dataclass(frozen=True, slots=True)
class Table:
    sheet: Sheet
    layout: Layout
    header_row: int
    columns: list[Column]
    rows: list[Row]

    def place(self, row: int, field: str | None = None) -> Place:
        column = next((each for each in self.columns if each.heading and each.heading.field == field), None)
        return Place(self.sheet.name, row, *(column[:2] if column else ()))


def header_of(sheet: Sheet, layout: Layout, named: Sequence[str] = ()) -> int | None:
    """The number of the row with the most known names, among those with every required one."""
    given = _given(layout, named)
    best, most = None, 0
    for number, cells in enumerate(sheet.rows[:HEADER_ROWS], 1):
        fields = {each.heading.field for each in _columns(cells, layout, given) if each.heading}
        if len(fields) > most and fields.issuperset(layout.required):
            best, most = number, len(fields)
    return best


def find_table(
    sheet: Sheet, layout: Layout, report: Report, named: Sequence[str] = (), header_row: int | None = None
) -> Table:
    """`named` holds the user's `HEADER=FIELD` pairs."""
    number = header_row or header_of(sheet, layout, named) or _widest(sheet)
    if number > len(sheet.rows):
        raise bad_option("header_row", f"There is no row {number}: the last is {len(sheet.rows)}.")
    given = _given(layout, named)
    columns = _columns(sheet.rows[number - 1], layout, given)
    headers = [column.header for column in columns if column.header]
    for name in named:
        if folded(header := name.rpartition("=")[0]) not in map(folded, headers):
            raise bad_option("column", f"There is no column {quote(header)}. {suggest(header, headers)}")
    for field in layout.required:
        if not any(column.heading and column.heading.field == field for column in columns):
            fix = f"Head one {quote(field)}" + (
                f", or set `column` to HEADER={field}." if layout.what == "lots" else "."
            )
            text = f"No column holds the {field} of the {layout.what}. The headers are "
            raise refusal(
                "missing_column",
                f"{text}{', '.join(map(quote, headers[:12]))}. {fix}",
                Place(sheet.name, number),
            )
    for above, cells in enumerate(sheet.rows[: number - 1], 1):
        if text := " ".join(filter(None, map(as_text, cells))):
            report.warn(
                Place(sheet.name, above),
                "above_header",
                f"{quote(text)} is above the header, and was skipped.",
            )
    columns = _one_for_each_field(columns, sheet, number, report)
    return Table(sheet, layout, number, columns, data_rows(sheet, number, columns, report))


def advice(column: Column, layout: Layout) -> str:
    """What to do about a column that is no field."""
    near = get_close_matches(folded(column.header[:50]), layout.by_name, n=1, cutoff=0.75)
    field = layout.by_name[near[0]] if near else None
    if layout.what == "lots" and column.header:
        return f" To use it, set `column` to {quote(column.header + '=' + (field or 'FIELD'))}."
    return f" Did you mean {quote(field)}?" if field else ""


def data_rows(sheet: Sheet, header_row: int, columns: list[Column], report: Report) -> list[Row]:
    width, header, rows = len(columns), sheet.rows[header_row - 1], []
    named_width = max((column.position + 1 for column in columns if column.header), default=0)
    for number, cells in enumerate(sheet.rows[header_row:], header_row + 1):
        if (filled := len(cells) - cells.count("")) == 0:
            continue
        first = cells[0] if isinstance(cells[0], str) else ""
        if (
            cells == header
            or (filled == 1 and first.startswith("#"))
            or first.lower().rstrip(":").replace(" ", "") in _TOTALS
        ):
            text = f"{quote(first)} begins a total, a comment or a second header, so the row was skipped."
            report.warn(Place(sheet.name, number), "row_skipped", text)
            continue
        if any(cell != "" for cell in cells[width:]):
            text = f"The row has {len(cells)} cells, but the header has {width}."
            fix = f"Put quotes around a value that holds {quote(sheet.delimiter)}."
            report.fault(Place(sheet.name, number), "extra_cells", f"{text} {fix}")
            continue
        if len(cells) < named_width:
            text = f"The row has only {len(cells)} of {named_width} cells. The rest were taken to be empty."
            report.warn(Place(sheet.name, number), "short_row", text)
        if number in sheet.hidden_rows:
            report.warn(
                Place(sheet.name, number), "hidden_row", "The row is hidden, and was read all the same."
            )
        rows.append(Row(number, cells if len(cells) >= width else [*cells, *[""] * (width - len(cells))]))
    return rows


def _given(layout: Layout, named: Sequence[str]) -> dict[str, Heading | None]:
    given = {}
    for pair in named:
        header, _, field = pair.rpartition("=")
        heading = layout.match(field)
        if not header or heading is None:
            raise bad_option("column", f"{quote(pair)} is not HEADER=FIELD. {suggest(field, layout.kinds)}")
        given[folded(header)] = None if heading.field == "meta" else heading
    return given


def _columns(cells: list[Cell], layout: Layout, given: dict[str, Heading | None]) -> list[Column]:
    columns = []
    for position, header in enumerate(map(as_text, cells)):
        heading = (
            (given[folded(header)] if folded(header) in given else layout.match(header)) if header else None
        )
        columns.append(Column(position, header, heading))
    return columns


def _widest(sheet: Sheet) -> int:
    filled = [len(cells) - cells.count("") for cells in sheet.rows[:HEADER_ROWS]]
    if not any(filled):
        raise refusal("invalid_file", f"The first {HEADER_ROWS} rows have no header.", Place(sheet.name))
    return filled.index(max(filled)) + 1


def _one_for_each_field(columns: list[Column], sheet: Sheet, row: int, report: Report) -> list[Column]:
    first: dict[tuple[str, str | None], Column] = {}
    for column in columns:
        if column.heading is None:
            continue
        other = first.setdefault((column.heading.field, column.heading.machine), column)
        if other is not column:
            text = f"This column and {quote(other.header)} both hold `{column.heading.field}`. Rename one"
            fix = (
                f", or set `column` to {quote(column.header + '=meta')}."
                if folded(column.header) != folded(other.header)
                else "."
            )
            report.fault(Place(sheet.name, row, *column[:2]), "duplicate_column", text + fix)
    return columns
