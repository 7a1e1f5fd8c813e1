"""The arguments of `testfloor solve`."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option


def solve(
    problem: Annotated[Path, Argument(metavar="PROBLEM.json", help="A problem, or - for standard input.")],
    algorithm: Annotated[str | None, Option(help="[default: auto]")] = None,
    time_limit: Annotated[float | None, Option(help="In seconds.  [default: 10]")] = None,
    threads: Annotated[int | None, Option(help="[default: every core]")] = None,
    seed: Annotated[int | None, Option(help="[default: 0]")] = None,
    parameters: Annotated[str | None, Option(metavar="JSON", help="The algorithm's own options.")] = None,
    gantt: Annotated[Path | None, Option(metavar="FILE.svg", help="Also write the chart.")] = None,
) -> None:
    """Solve without a server. The schedule goes to standard output; Ctrl-C keeps the best so far."""
    from app.cli.solving import solve_file

    flags = {"algorithm": algorithm, "time_limit": time_limit, "threads": threads, "seed": seed}
    raise typer.Exit(solve_file(problem, {**flags, "parameters": parameters}, gantt))
