"""The arguments of `testfloor solve`."""

from pathlib import Path
from typing import Annotated, TypeVar

import typer
from typer import Argument, Option

from app.cli.table_flags import with_table_flags

Value = TypeVar("Value")


@with_table_flags
def solve(
    problem: Annotated[
        Path,
        Argument(metavar="PROBLEM", help="A JSON problem, a workbook or a lot list; - for standard input."),
    ],
    lots: Annotated[
        Path | None, Option(metavar="FILE", help="A lot list, in place of the problem's jobs.")
    ] = None,
    algorithm: Annotated[
        str | None, Option(metavar="NAME", help="One of those below.  [default: auto]")
    ] = None,
    time_limit: Annotated[float | None, Option(help="In seconds.  [default: 10]")] = None,
    threads: Annotated[int | None, Option(help="How many cores to use.  [default: all]")] = None,
    seed: Annotated[int | None, Option(help="Of the random choices.  [default: 0]")] = None,
    parameters: Annotated[str | None, Option(metavar="JSON", help="The algorithm's own options.")] = None,
    gantt: Annotated[Path | None, Option(metavar="FILE.svg", help="Also write the Gantt chart.")] = None,
    csv: Annotated[Path | None, Option(metavar="FILE.csv", help="Also write the schedule as CSV.")] = None,
    xlsx: Annotated[Path | None, Option(metavar="FILE.xlsx", help="Also write it as a workbook.")] = None,
    reasons: Annotated[Path | None, Option(metavar="FILE.json", help="Also write why lots are late.")] = None,
    conflict: Annotated[
        Path | None, Option(metavar="FILE.json", help="Also find why limits are missed, in up to 20 s more.")
    ] = None,
    as_json: Annotated[
        bool | None,
        Option(
            "--json/--summary",
            help="Write the schedule as JSON, or a summary with the late lots.  "
            "[default: the summary to a terminal, JSON to a pipe or a file]",
            show_default=False,
        ),
    ] = None,
    *,
    table_options: dict[str, object],
) -> None:
    """Solve a problem without a server.

    The result goes to standard output, and progress to standard error. Ctrl-C keeps the best schedule so far.
    """
    from app.cli.solving import solve_file
    from app.cli.solving_input import Inputs

    flags = _given(
        algorithm=algorithm, time_limit=time_limit, threads=threads, seed=seed, parameters=parameters
    )
    outputs = _given(gantt=gantt, csv=csv, xlsx=xlsx, reasons=reasons, conflict=conflict)
    raise typer.Exit(solve_file(Inputs(problem, lots, table_options), flags, outputs, as_json))


def _given(**values: Value | None) -> dict[str, Value]:
    return {name: value for name, value in values.items() if value is not None}
