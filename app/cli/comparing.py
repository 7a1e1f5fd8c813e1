"""`testfloor compare`."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from app.cli.table_flags import with_table_flags


@with_table_flags
def compare(
    problem: Annotated[
        Path,
        Argument(metavar="PROBLEM", help="A JSON problem, a workbook or a lot list; - for standard input."),
    ],
    algorithm: Annotated[
        list[str] | None,
        Option(
            metavar="NAME[=JSON]",
            help="Repeat it, or list names with commas. JSON gives its parameters.  "
            "[default: every one that takes the problem]",
        ),
    ] = None,
    time_limit: Annotated[float | None, Option(help="In seconds, for each algorithm.  [default: 10]")] = None,
    threads: Annotated[int | None, Option(help="How many cores to use.  [default: all]")] = None,
    seed: Annotated[int | None, Option(help="Of the random choices.  [default: 0]")] = None,
    as_json: Annotated[bool, Option("--json", help="Write every metric as JSON instead of a table.")] = False,
    lots: Annotated[
        Path | None, Option(metavar="FILE", help="A lot list, in place of the problem's jobs.")
    ] = None,
    *,
    table_options: dict[str, object],
) -> None:
    """Solve a problem with several algorithms, and show their results in one table.

    They run in turn, without a server. Ctrl-C shows the rows so far.
    """
    from app.cli.comparison_runs import compare_file
    from app.cli.solving_input import Inputs

    options = {"time_limit": time_limit, "threads": threads, "seed": seed}
    given = {name: value for name, value in options.items() if value is not None}
    raise typer.Exit(compare_file(Inputs(problem, lots, table_options), algorithm or [], given, as_json))
