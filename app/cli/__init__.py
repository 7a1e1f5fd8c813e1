"""The `testfloor` command. Each subcommand imports what it needs when it runs, to start quickly."""

import sys
from collections.abc import Callable
from importlib.metadata import version
from typing import Annotated

import typer
from typer import Option
from typer.core import TyperCommand

from app.cli.algorithm_help import WithAlgorithms
from app.cli.comparing import compare
from app.cli.generating import generate
from app.cli.solving_command import solve
from app.cli.terminal import say
from app.startup import StartupError

cli = typer.Typer(
    no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
)


def _show_version(asked: bool) -> None:
    if asked:
        print(version("testfloor"))
        raise typer.Exit


@cli.callback()
def _testfloor(
    _version: Annotated[
        bool, Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Schedules semiconductor test floors. Settings are TESTFLOOR_* environment variables."""


def serve(
    host: Annotated[str, Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, Option(min=0, max=65535, help="The port to listen on; 0 picks a free one.")] = 8000,
    workers: Annotated[
        int, Option(min=0, max=256, help="Each solves one run at a time; 0 runs the API alone.")
    ] = 1,
) -> None:
    """Run the API, the planner's page and the workers, after migrating the database."""
    from app.cli.serving import run_server

    run_server(host, port, workers)


def worker() -> None:
    """Run one worker, on any host that reaches the database."""
    from app.workers.main import new_worker_id, run_worker

    run_worker(new_worker_id(), supervised=False)


def compile_kernels() -> None:
    """Compile the solver into its cache, so that the first start need not."""
    from app.solvers.solve import warm_up

    warm_up(say)
    say("The solver is compiled.")


def _add(name: str, command: Callable[..., None], kind: type[TyperCommand] = TyperCommand) -> None:
    """Left to itself, Typer cuts each summary in the list of commands to one line."""
    cli.command(name, cls=kind, short_help=(command.__doc__ or "").partition("\n")[0])(command)


_add("serve", serve)
_add("worker", worker)
_add("solve", solve, WithAlgorithms)
_add("compare", compare, WithAlgorithms)
_add("generate", generate)
_add("compile", compile_kernels)


def main() -> None:
    try:
        cli()
    except StartupError as error:
        sys.exit(str(error))
