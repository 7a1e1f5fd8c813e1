"""The work of `testfloor compare`. It uses a solver child as a worker does, for the same results."""

import json
import math
import os
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from app.cli.comparison_table import table
from app.cli.terminal import say
from app.formats.faults import Fault, InvalidInputError
from app.formats.json_text import decode_json
from app.runs.comparison_request import NewComparison, parse_comparison_request
from app.runs.new_run import NewRun
from app.startup import stop_on_signals
from app.storage.records import Snapshot
from app.workers.messages import Task
from app.workers.solver_process import SolverProcess

SOLVED, FAILED, BAD_INPUT = 0, 1, 2
_FIGURES = ("outcome", "solved_by", "objective", "metrics", "violation_count")


def compare_file(path: Path, algorithms: Sequence[str], options: dict[str, Any], as_json: bool) -> int:
    """The exit code."""
    try:
        new = _read(path, algorithms, options)
    except OSError as error:
        say(f"Cannot read {path}: {error.strerror}.")
        return BAD_INPUT
    except InvalidInputError as error:
        for fault in error.faults:
            flags = {f"/options/{name}": f"--{name.replace('_', '-')}" for name in options}
            flag = (
                "--algorithm"
                if algorithms and fault.pointer.startswith("/algorithms")
                else flags.get(fault.pointer)
            )
            say(f"{flag or f'{path} {fault.pointer}'.strip()}: {fault.message}")
        return BAD_INPUT
    results = list(_solve_each(new.runs, stop_on_signals()))
    refused = [{"algorithm": name, "reason": reason} for name, reason in new.refusals.items()]
    comparison = {"name": new.runs[0].name, "results": results, "refused": refused}
    print(json.dumps(comparison) if as_json else table(results, new.refusals))
    return SOLVED if any(row["metrics"] for row in results) else FAILED


def _read(path: Path, algorithms: Sequence[str], options: dict[str, Any]) -> NewComparison:
    """The file is a problem or the body of a request. Flags win over what it says."""
    data = decode_json(sys.stdin.buffer.read() if str(path) == "-" else path.read_bytes())
    wrapped = isinstance(data, dict) and "problem" in data
    body = data if isinstance(data, dict) and wrapped else {"problem": data}
    if isinstance(own := body.get("options") or {}, dict):
        body["options"] = own | options
    if algorithms:
        body["algorithms"] = [entry for flag in algorithms for entry in _entries(flag)]
    return parse_comparison_request(body, math.inf, "/problem" if wrapped else "")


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
