"""Solve reference cases through a real service, and print a table of quality, time and memory.

    python benchmarks/cases.py [TARGETS.csv] [--only PATTERN ...] [--starts] [--keep FOLDER]

A row of the targets file has `case` (a path from its folder), `seconds` and `target` (a value for each goal).
Without one, the cases that ship with Testfloor are run.
"""

import argparse
import json
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from case_list import listed_cases
from live_service import LiveService, live_service
from public_formats import read_case

_THREADS = 2
_POLL_INTERVAL = 0.1
_HEADINGS = ("Case", "Limit, s", "Result", "Target", "Gap", "Bound", "Outcome", "First, s", "Took, s", "MB")


@dataclass(frozen=True)
class Result:
    schedule: dict[str, Any]
    valid: bool
    first_schedule_after: float  # like `took`, from the 202
    took: float
    megabytes: float


def solve(service: LiveService, problem: dict[str, Any], seconds: float, seed: int) -> Result:
    client, options = service.client, {"time_limit": seconds, "threads": _THREADS, "seed": seed}
    run = client.post("/v1/runs", json={"problem": problem, "options": options}).raise_for_status().json()
    began, first, megabytes = time.monotonic(), None, service.megabytes()
    while run["status"] in ("queued", "running"):
        time.sleep(_POLL_INTERVAL)
        run = client.get(f"/v1/runs/{run['id']}").raise_for_status().json()
        first = first or (run["metrics"] and time.monotonic() - began)
        megabytes = max(megabytes, service.megabytes())
    took = time.monotonic() - began
    schedule = client.get(f"/v1/runs/{run['id']}/schedule").raise_for_status().json()
    verdict = client.post("/v1/evaluations", json={"problem": problem, "schedule": schedule})
    return Result(schedule, verdict.raise_for_status().json()["valid"], first or took, took, megabytes)


def gap(result: Result, target: list[float]) -> float:
    """In percent, on the first goal that differs from its target."""
    pairs = zip((goal["value"] for goal in result.schedule["objective"]), target, strict=False)
    return next((100 * (value - aim) / max(aim, 1) for value, aim in pairs if value != aim), 0.0)


def table_row(row: dict[str, str], result: Result, percent: float | None) -> list[str]:
    def numbers(field: str) -> str:
        goals = result.schedule["objective"]
        return " ".join("none" if goal[field] is None else f"{goal[field]:.10g}" for goal in goals)

    return [
        Path(row["case"]).name.split(".")[0],
        row["seconds"],
        numbers("value"),
        row["target"],
        "" if percent is None else f"{percent:+.2f}%",
        numbers("bound"),
        result.schedule["outcome"] if result.valid else "BROKEN",
        f"{result.first_schedule_after:.1f}",
        f"{result.took:.1f}",
        f"{result.megabytes:.0f}",
    ]


def run_cases(service: LiveService, rows: list[dict[str, str]], arguments: argparse.Namespace) -> bool:
    """Whether every schedule was valid and on time."""
    print("| " + " | ".join(_HEADINGS) + " |\n|" + "---|" * len(_HEADINGS))
    gaps, sound = defaultdict(list), True
    for row in rows:
        path, seconds = arguments.targets.parent / row["case"], float(row["seconds"])
        problem = read_case(path)
        result = solve(service, problem, seconds, arguments.seed)
        percent = gap(result, [float(value) for value in row["target"].split()]) if row["target"] else None
        if percent is not None:
            gaps[path.parent.name].append(percent)
        sound &= result.valid and result.took <= seconds * 1.05 + 1 + 2 * _POLL_INTERVAL
        print("| " + " | ".join(table_row(row, result, percent)) + " |", flush=True)
        if arguments.keep:
            (arguments.keep / f"{path.parent.name}-{path.name}.json").write_text(json.dumps(result.schedule))
    for folder, percents in gaps.items():
        print(f"Mean gap in {folder}: {statistics.mean(percents):+.2f}% over {len(percents)} cases")
    return sound


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("targets", nargs="?", type=Path, default=Path(__file__).with_name("targets.csv"))
    parser.add_argument("--only", nargs="+", default=["*"], help="patterns of the `case` column")
    parser.add_argument("--starts", action="store_true", help="also time a first start, with an empty cache")
    parser.add_argument("--keep", type=Path, help="a folder for the schedules")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    rows = listed_cases(parser, arguments.targets, arguments.only)
    if arguments.keep:
        arguments.keep.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        settings = {"cache_dir": f"{folder}/cache"} if arguments.starts else {}
        if arguments.starts:
            with live_service(Path(folder), **settings) as service:
                print(f"The first start, which compiles, was ready in {service.seconds_to_ready:.1f} s.")
        with live_service(Path(folder), **settings) as service:
            print(f"The service was ready in {service.seconds_to_ready:.1f} s.\n")
            if not run_cases(service, rows, arguments):
                sys.exit("A schedule broke a rule, or came after its time limit.")


if __name__ == "__main__":
    main()
