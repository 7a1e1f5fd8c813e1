"""The work of `testfloor compare`. It uses a solver child as a worker does, for the same results."""

import json
import math
import os
import threading
import time
from collections.abc import Iterator, Sequence
from typing import Any

from app.cli.comparison_table import table
from app.cli.input_faults import explain, warn
from app.cli.solving_input import Inputs, read_body
from app.cli.terminal import BAD_INPUT, FAILED, SOLVED, say
from app.formats.faults import Fault, InvalidInputError
from app.formats.json_text import decode_json
from app.runs.comparison_request import NewComparison, parse_comparison_request
from app.runs.new_run import NewRun
from app.startup import stop_on_signals
from app.storage.records import Snapshot
from app.workers.messages import Task
from app.workers.solver_process import SolverProcess

_FIGURES = ("outcome", "solved_by", "objective", "metrics", "violation_count")


def compare_file(inputs: Inputs, algorithms: Sequence[str], options: dict[str, Any], as_json: bool) -> int:
    """The exit code."""
    try:
        new = _read(inputs, algorithms, options)
    except (OSError, InvalidInputError) as error:
        flags = {f"/options/{name}": name for name in options}
        explain(error, inputs, flags | ({"/algorithms": "algorithm"} if algorithms else {}))
        return BAD_INPUT
    results = list(_solve_each(new.runs, stop_on_signals()))
    refused = [{"algorithm": name, "reason": reason} for name, reason in new.refusals.items()]
    comparison = {"name": new.runs[0].name, "results": results, "refused": refused}
    print(json.dumps(comparison) if as_json else table(results, new.refusals))
    return SOLVED if any(row["metrics"] for row in results) else FAILED


def _read(inputs: Inputs, algorithms: Sequence[str], options: dict[str, Any]) -> NewComparison:
    body, pointer, _ = read_body(inputs, options, warn)
    if algorithms:
        body["algorithms"] = [entry for flag in algorithms for entry in _entries(flag)]
    return parse_comparison_request(body, math.inf, pointer)


def _entries(flag: str) -> list[object]:
    names, has_parameters, text = flag.partition("=")
    entries: list[object] = [name.strip() for name in names.split(",")]
    if has_parameters:
        try:
            entries[-1] = {"algorithm": entries[-1], "parameters": decode_json(os.fsencode(text))}
        except InvalidInputError as error:
            raise InvalidInputError([Fault("/algorithms", "invalid_json", error.faults[0].message)]) from None
    return entries


def _solve_each(runs: Sequence[NewRun], stopping: threading.Event) -> Iterator[dict[str, Any]]:
    solver = SolverProcess(say)
    try:
        for number, run in enumerate(runs, 1):
            if not solver.alive:
                solver = SolverProcess(say)
            while not stopping.is_set() and not solver.wait_until_warm(0.1):
                pass
            if stopping.is_set():
                return
            say(f"Solving with {run.options['algorithm']} ({number} of {len(runs)}).")
            yield _solve(solver, run, stopping)
    finally:
        solver.kill()


def _solve(solver: SolverProcess, run: NewRun, stopping: threading.Event) -> dict[str, Any]:
    figures: dict[str, Any] = dict.fromkeys(_FIGURES)

    def keep(snapshot: Snapshot) -> None:
        figures.update(snapshot.summary)

    began = time.monotonic()
    ending = solver.solve(Task(run.problem, run.options, began), keep, stopping.is_set)
    return {
        "algorithm": run.options["algorithm"],
        "parameters": run.options["parameters"],
        "stop_reason": ending.reason,
        "error": ending.error,
        "seconds": round(time.monotonic() - began, 3),
        **figures,
    }
