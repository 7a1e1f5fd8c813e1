"""Finds the table in a sheet: its header, below any title, and its rows of data."""

from collections.abc import Sequence

from app.formats.tables.headers.headings import Heading, Layout, folded
from app.formats.tables.headers.measures import length_measure
from app.formats.tables.headers.related_columns import rank_of, relate_columns
from app.formats.tables.headers.table import Column, Row, Table
from app.formats.tables.headers.totals import is_summary
from app.formats.tables.sheet import Cell, Place, Report, Sheet, as_text, bad_option, refusal
from app.formats.wording import nearest, quote, suggest

HEADER_ROWS = 50  # how far down a header is looked for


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
    table = lay_out(sheet, layout, report, named, header_row)
    number, columns = table.header_row, table.columns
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
    return table


def lay_out(
    sheet: Sheet, layout: Layout, report: Report, named: Sequence[str], header_row: int | None
) -> Table:
    """The table as far as it can be made out, even if it lacks a column."""
    number = header_row or header_of(sheet, layout, named) or _widest(sheet)
    if number > len(sheet.rows):
        raise bad_option("header_row", f"There is no row {number}: the last is {len(sheet.rows)}.")
    headers, units = list(sheet.rows[number - 1]), _units_below(sheet, number)
    for position, unit in units.items():
        headers[position] = f"{as_text(headers[position])} ({unit})"
    columns = _columns(headers, layout, _given(layout, named))
    table = Table(sheet, layout, number, columns, data_rows(sheet, number, columns, report, bool(units)))
    relate_columns(table, report)
    return table


def advice(column: Column, layout: Layout) -> str:
    """What to do about a column that is no field."""
    near = nearest(folded(column.header[:50]), layout.by_name, cutoff=0.75)
    field = layout.by_name[near].field if near else None
    if layout.what == "lots" and column.header:
        return f" To use it, set `column` to {quote(column.header + '=' + (field or 'FIELD'))}."
    return f" Did you mean {quote(field)}?" if field else ""


def data_rows(
    sheet: Sheet, header_row: int, columns: list[Column], report: Report, skip: int = 0
) -> list[Row]:
    width, header, rows = len(columns), sheet.rows[header_row - 1], []
    named_width = max((column.position + 1 for column in columns if column.header), default=0)
    ids = [column for column in columns if column.heading and column.heading.field == "id"]
    key = min(ids, key=rank_of).position if ids else 0
    for number, cells in enumerate(sheet.rows[header_row + skip :], header_row + skip + 1):
        if len(cells) == cells.count(""):
            continue
        if cells == header or is_summary(cells, key):
            first = as_text(next(cell for cell in cells if cell != ""))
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
        given[folded(header)] = None if heading.field == "meta" else heading._replace(rank=0)
    return given


def _columns(cells: list[Cell], layout: Layout, given: dict[str, Heading | None]) -> list[Column]:
    columns = []
    for position, header in enumerate(map(as_text, cells)):
        if not header or folded(header) not in given:
            columns.append(Column(position, header, layout.match(header) if header else None))
        elif heading := given[folded(header)]:
            _, own = layout.measure(header, heading.field)
            columns.append(Column(position, header, heading._replace(measure=heading.measure.over(own))))
        else:
            columns.append(Column(position, header, None, set_aside=True))
    return columns


def _units_below(sheet: Sheet, header_row: int) -> dict[int, str]:
    """By position, if the row below the header holds only units, such as `h` and `pcs`."""
    header, below = [*sheet.rows[header_row - 1 : header_row + 1], []][:2]
    units = {position: as_text(cell).strip("()[] ") for position, cell in enumerate(below) if cell != ""}
    if not units or 0 in units or len(below) > len(header) or any(map(str.isdigit, "".join(units.values()))):
        return {}
    measures = [length_measure(f"({unit[:50]})") for unit in units.values()]
    return units if any(measure.unit_seconds and not rest for rest, measure in measures) else {}


def _widest(sheet: Sheet) -> int:
    filled = [len(cells) - cells.count("") for cells in sheet.rows[:HEADER_ROWS]]
    if not any(filled):
        raise refusal("invalid_file", f"The first {HEADER_ROWS} rows have no header.", Place(sheet.name))
    return filled.index(max(filled)) + 1
