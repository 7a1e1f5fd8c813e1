"""The list of algorithms at the end of `--help`."""

from typing import Any

from typer.core import TyperCommand


class WithAlgorithms(TyperCommand):
    """It reads the registry only when help is asked for, so that every command still starts quickly."""

    def format_epilog(self, ctx: Any, formatter: Any) -> None:
        from app.solvers.registry import ALGORITHMS

        with formatter.section("Algorithms"):
            formatter.write_dl([(name, algorithm.summary) for name, algorithm in ALGORITHMS.items()])
