"""The arguments of `testfloor solve`."""

from pathlib import Path
from typing import Annotated, TypeVar

import typer
from typer import Argument, Option

Value = TypeVar("Value")


def solve(
    problem: Annotated[
        Path,
        Argument(metavar="PROBLEM", help="A JSON problem, a workbook or a lot list; - for standard input."),
    ],
    lots: Annotated[
        Path | None, Option(metavar="FILE", help="A lot list, in place of the problem's jobs.")
    ] = None,
    algorithm: Annotated[str | None, Option(help="[default: auto]")] = None,
    time_limit: Annotated[float | None, Option(help="In seconds.  [default: 10]")] = None,
    threads: Annotated[int | None, Option(help="[default: every core]")] = None,
    seed: Annotated[int | None, Option(help="[default: 0]")] = None,
    parameters: Annotated[str | None, Option(metavar="JSON", help="The algorithm's own options.")] = None,
    gantt: Annotated[Path | None, Option(metavar="FILE.svg", help="Also write the chart.")] = None,
    csv: Annotated[Path | None, Option(metavar="FILE.csv", help="Also write the table.")] = None,
    xlsx: Annotated[Path | None, Option(metavar="FILE.xlsx", help="Also write the workbook.")] = None,
    reasons: Annotated[Path | None, Option(metavar="FILE.json", help="Also write why lots are late.")] = None,
    conflict: Annotated[
        Path | None, Option(metavar="FILE.json", help="Also find why limits are missed, in up to 20 s more.")
    ] = None,
    testers: Annotated[int | None, Option(help="For a lot list alone: so many like testers.")] = None,
    changeover: Annotated[
        float | None, Option(help="For a lot list alone: the time of a changeover.")
    ] = None,
    origin: Annotated[str | None, Option(help="Time 0 of a table: a date and time, or now.")] = None,
    time_unit: Annotated[
        str | None, Option(metavar="second|minute|hour", help="Of a table's numbers.")
    ] = None,
    time_zone: Annotated[str | None, Option(help="Of a table's times, such as Asia/Taipei.")] = None,
    date_order: Annotated[str | None, Option(metavar="dmy|mdy|ymd", help="Settles 03/04/2026.")] = None,
    repeated_hour: Annotated[
        str | None, Option(metavar="first|second", help="Settles a local time that occurs twice.")
    ] = None,
    due_time: Annotated[str | None, Option(metavar="start|end", help="Of a day that has no time.")] = None,
    date_numbers: Annotated[str | None, Option(metavar="dates|times", help="Settles 46083.")] = None,
    decimal: Annotated[str | None, Option(metavar="point|comma", help="Settles 1,234.")] = None,
    priority: Annotated[
        str | None, Option(metavar="smallest_first|largest_first", help="Which priority is the most urgent.")
    ] = None,
    encoding: Annotated[str | None, Option(help="Of a CSV file, such as big5 or cp1252.")] = None,
    delimiter: Annotated[str | None, Option(metavar="comma|semicolon|tab|pipe")] = None,
    sheet: Annotated[str | None, Option(help="The sheet that lists the lots.")] = None,
    header_row: Annotated[int | None, Option(help="The row of the lot list's header.")] = None,
    column: Annotated[list[str] | None, Option(metavar="HEADER=FIELD", help="What a column holds.")] = None,
) -> None:
    """Solve without a server. The schedule goes to standard output; Ctrl-C keeps the best so far."""
    from app.cli.solving import solve_file
    from app.cli.solving_input import Inputs

    table_options = _given(
        testers=testers,
        changeover=changeover,
        origin=origin,
        time_unit=time_unit,
        time_zone=time_zone,
        date_order=date_order,
        repeated_hour=repeated_hour,
        due_time=due_time,
        date_numbers=date_numbers,
        decimal=decimal,
        priority=priority,
        encoding=encoding,
        delimiter=delimiter,
        sheet=sheet,
        header_row=header_row,
        column=column or None,
    )
    flags = _given(
        algorithm=algorithm, time_limit=time_limit, threads=threads, seed=seed, parameters=parameters
    )
    outputs = _given(gantt=gantt, csv=csv, xlsx=xlsx, reasons=reasons, conflict=conflict)
    raise typer.Exit(solve_file(Inputs(problem, lots, table_options), flags, outputs))


def _given(**values: Value | None) -> dict[str, Value]:
    return {name: value for name, value in values.items() if value is not None}
