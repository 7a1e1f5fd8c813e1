"""`testfloor solve`. It uses a solver child as a worker does, for the same deadline and the same results."""

import json
import math
import os
import sys
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from threading import Event
from typing import Any

from app.cli.input_faults import explain, warn
from app.cli.solving_input import Inputs, read_request
from app.cli.summary import summary
from app.cli.terminal import BAD_INPUT, FAILED, SOLVED, say
from app.formats.conflict_out import find_conflict
from app.formats.faults import InvalidInputError
from app.formats.gantt import gantt_svg
from app.formats.json_text import encode_json
from app.formats.problem import parse_problem
from app.formats.reasons_out import render_reasons
from app.formats.schedule_csv import schedule_csv
from app.formats.tables.schedule_xlsx import schedule_xlsx
from app.runs.new_run import NewRun
from app.runs.request import parse_run_request
from app.startup import stop_on_signals
from app.storage.records import Ending, Snapshot
from app.workers.messages import Task
from app.workers.solver_process import SolverProcess

_CONFLICT_SECONDS = 20

Json = dict[str, Any]


@dataclass(frozen=True, slots=True)
class _Result:
    problem: Json
    schedule: Json
    solve_part: Callable[[Json], Json | None]


def _conflict(result: _Result) -> bytes:
    conflict = find_conflict(result.problem, result.schedule, result.solve_part, _CONFLICT_SECONDS)
    for each in (conflict, *conflict["mends"]):
        say(each["message"])
    return encode_json(conflict)


_WRITERS: Mapping[str, Callable[[_Result], bytes]] = {
    "gantt": lambda result: gantt_svg(result.schedule).encode(),
    "csv": lambda result: schedule_csv(result.schedule).encode(),
    "xlsx": lambda result: schedule_xlsx(result.schedule),
    "reasons": lambda result: encode_json(render_reasons(parse_problem(result.problem), result.schedule)),
    "conflict": _conflict,
}


def solve_file(
    inputs: Inputs, flags: Mapping[str, object], outputs: Mapping[str, Path], as_json: bool | None = None
) -> int:
    """The exit code. `flags` and `outputs` hold only what was given."""
    for flag, path in outputs.items():
        if not _can_write(path):
            say(f"Cannot write {path}. Give --{flag} a file in a folder that exists and is writable.")
            return BAD_INPUT
        taken = [inputs.problem, inputs.lots, *(other for name, other in outputs.items() if name != flag)]
        if not path.is_char_device() and any(other and other.resolve() == path.resolve() for other in taken):
            say(f"Cannot write {path}, which is named twice. Give --{flag} a file of its own.")
            return BAD_INPUT
    try:
        new = read_request(inputs, dict(flags), warn)
    except (OSError, InvalidInputError) as error:
        explain(error, inputs, {f"/options/{name}": name for name in flags})
        return BAD_INPUT
    stopping, solver = stop_on_signals(), SolverProcess(say)
    try:
        best, ending = _solve(solver, stopping, new, say)
        if ending is not None and ending.error:
            say(ending.error)
        if best is None or ending is None:
            say("There is no schedule.")
            return FAILED
        say(f"Ended ({ending.reason}): {_figures(best)}")
        schedule = json.loads(best.document)
        if as_json or (as_json is None and not sys.stdout.isatty()):
            sys.stdout.buffer.write(best.document + b"\n")
        else:
            sys.stdout.buffer.write(
                f"\n{summary(schedule)}\n".encode(sys.stdout.encoding, "backslashreplace")
            )
        sys.stdout.buffer.flush()
        solve_part = partial(_solve_part, solver, stopping)
        return _write(outputs, _Result(json.loads(new.problem), schedule, solve_part))
    finally:
        solver.kill()


def _write(outputs: Mapping[str, Path], result: _Result) -> int:
    code = SOLVED
    for flag, path in outputs.items():
        try:
            path.write_bytes(_WRITERS[flag](result))
        except OSError as error:
            say(f"Cannot write {path}: {error.strerror}.")
            code = FAILED
    return code


def _solve(
    solver: SolverProcess,
    stopping: Event,
    new: NewRun,
    tell: Callable[[str], None],
    until_proof: bool = False,
) -> tuple[Snapshot | None, Ending | None]:
    best: Snapshot | None = None

    def show(snapshot: Snapshot) -> None:
        nonlocal best
        best = snapshot
        tell(f"{time.monotonic() - began:6.1f} s  {_figures(snapshot)}")

    def enough() -> bool:
        return stopping.is_set() or bool(until_proof and best and best.summary["outcome"] == "infeasible")

    while not solver.wait_until_warm(0.1):
        if stopping.is_set():
            return None, None
    tell(f"Solving with {new.options['algorithm']} for up to {new.options['time_limit']:g} s.")
    began = time.monotonic()
    ending = solver.solve(Task(new.problem, new.options, began), show, enough)
    return best, ending


def _solve_part(solver: SolverProcess, stopping: Event, body: Json) -> Json | None:
    if stopping.is_set():
        return None
    best, _ = _solve(solver, stopping, parse_run_request(body, math.inf), lambda _: None, until_proof=True)
    return json.loads(best.document) if best else None


def _figures(snapshot: Snapshot) -> str:
    best = snapshot.summary
    goals = ", ".join(
        f"{goal['goal'] if isinstance(goal['goal'], str) else '+'.join(goal['goal'])} {goal['value']:.10g}"
        for goal in best["objective"]
    )
    missed = f", limits missed: {count}" if (count := best["violation_count"]) else ""
    return f"{goals} ({best['outcome']}{missed}, by {best['solved_by']})"


def _can_write(path: Path) -> bool:
    if path.exists():
        return not path.is_dir() and os.access(path, os.W_OK)
    return path.parent.is_dir() and os.access(path.parent, os.W_OK)
