"""`testfloor solve`. It uses a solver child as a worker does, for the same deadline and the same results."""

import json
import math
import os
import sys
import time
from collections.abc import Mapping
from pathlib import Path

from app.cli.terminal import say
from app.formats.faults import Fault, InvalidInputError
from app.formats.gantt import gantt_svg
from app.formats.json_text import decode_json
from app.runs.new_run import NewRun
from app.runs.request import parse_run_request
from app.startup import stop_on_signals
from app.storage.records import Ending, Snapshot
from app.workers.messages import Task
from app.workers.solver_process import SolverProcess

SOLVED, FAILED, BAD_INPUT = 0, 1, 2


def solve_file(path: Path, flags: Mapping[str, object], gantt: Path | None) -> int:
    """The exit code. Flags that were not given are None."""
    if gantt is not None and not _can_write(gantt):
        say(f"Cannot write {gantt}. Give --gantt a file in a folder that exists and is writable.")
        return BAD_INPUT
    try:
        new = _read(path, {name: value for name, value in flags.items() if value is not None})
    except OSError as error:
        say(f"Cannot read {path}: {error.strerror}.")
        return BAD_INPUT
    except InvalidInputError as error:
        for fault in error.faults:
            say(f"{_place(fault, path, flags)}: {fault.message}")
        return BAD_INPUT
    best, ending = _solve(new)
    if ending is not None and ending.error:
        say(ending.error)
    if best is None or ending is None:
        say("There is no schedule.")
        return FAILED
    say(f"Ended ({ending.reason}): {_figures(best)}")
    sys.stdout.buffer.write(best.document + b"\n")
    sys.stdout.buffer.flush()
    if gantt is not None:
        try:
            gantt.write_text(gantt_svg(json.loads(best.document)), encoding="utf-8")
        except OSError as error:
            say(f"Cannot write {gantt}: {error.strerror}.")
            return FAILED
    return SOLVED


def _read(path: Path, flags: dict[str, object]) -> NewRun:
    """The file is a problem or, like the body of a request, `{problem, options}`. Flags win over options."""
    data = decode_json(sys.stdin.buffer.read() if str(path) == "-" else path.read_bytes())
    if "parameters" in flags:
        try:
            flags["parameters"] = decode_json(os.fsencode(str(flags["parameters"])))
        except InvalidInputError as error:
            message = error.faults[0].message
            raise InvalidInputError([Fault("/options/parameters", "invalid_json", message)]) from None
    if not isinstance(data, dict) or "problem" not in data:
        return parse_run_request({"problem": data, "options": flags}, math.inf, problem_pointer="")
    if isinstance(options := data.get("options") or {}, dict):
        data["options"] = options | flags
    return parse_run_request(data, math.inf)


def _solve(new: NewRun) -> tuple[Snapshot | None, Ending | None]:
    stopping = stop_on_signals()
    solver = SolverProcess(say)
    best: Snapshot | None = None

    def show(snapshot: Snapshot) -> None:
        nonlocal best
        best = snapshot
        say(f"{time.monotonic() - began:6.1f} s  {_figures(snapshot)}")

    try:
        while not solver.wait_until_warm(0.1):
            if stopping.is_set():
                return None, None
        say(f"Solving with {new.options['algorithm']} for up to {new.options['time_limit']:g} s.")
        began = time.monotonic()
        ending = solver.solve(Task(new.problem, new.options, began), show, stopping.is_set)
        return best, ending
    finally:
        solver.kill()


def _figures(snapshot: Snapshot) -> str:
    summary = snapshot.summary
    goals = ", ".join(
        f"{goal['goal'] if isinstance(goal['goal'], str) else '+'.join(goal['goal'])} {goal['value']:.10g}"
        for goal in summary["objective"]
    )
    missed = f", limits missed: {count}" if (count := summary["violation_count"]) else ""
    return f"{goals} ({summary['outcome']}{missed}, by {summary['solved_by']})"


def _place(fault: Fault, path: Path, flags: Mapping[str, object]) -> str:
    for name, value in flags.items():
        if value is not None and fault.pointer.startswith(f"/options/{name}"):
            return f"--{name.replace('_', '-')}"
    return f"{path} {fault.pointer}".strip()


def _can_write(path: Path) -> bool:
    if path.exists():
        return not path.is_dir() and os.access(path, os.W_OK)
    return path.parent.is_dir() and os.access(path.parent, os.W_OK)
