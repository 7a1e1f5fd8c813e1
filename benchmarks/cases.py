"""Solve a list of cases through a real service, check each schedule, and print a table of the results.

    python benchmarks/cases.py [LIST.csv] [--only PATTERN ...] [--seeds 0 1 2] [--write]

A row of the list has `case` (a path from its folder), `seconds` and `target` (a value for each goal).
Without a list, it solves the examples. Each run's bound, times and memory go to standard error.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from case_list import case_files, listed_cases
from case_tables import Measured, Schedule, by_case, by_set, numbers, values_of
from live_service import LiveService, live_service
from public_formats import read_case

_THREADS = 2
_POLL_INTERVAL = 0.1
_PAGE = Path(__file__).parents[1] / "docs" / "benchmarks.md"


@dataclass(frozen=True)
class Result:
    schedule: Schedule
    valid: bool
    first_schedule_after: float  # like `took`, from the 202
    took: float
    megabytes: float

    def __str__(self) -> str:
        bounds = numbers(goal["bound"] for goal in self.schedule["objective"])
        return (
            f"{numbers(values_of(self.schedule))}, {self.schedule['outcome']}, bound {bounds}; "
            f"first after {self.first_schedule_after:.1f} s, took {self.took:.1f} s, {self.megabytes:.0f} MB"
        )


def solve(service: LiveService, problem: dict[str, Any], seconds: float, seed: int, algorithm: str) -> Result:
    client = service.client
    options = {"algorithm": algorithm, "time_limit": seconds, "threads": _THREADS, "seed": seed}
    while not client.get("/health/ready").is_success:  # a solver that overran is being replaced
        time.sleep(_POLL_INTERVAL)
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


def measure(
    service: LiveService, row: dict[str, str], path: Path, arguments: argparse.Namespace, late: list[str]
) -> Measured:
    """Adds each run that came after its time limit to `late`."""
    problem, seconds = read_case(path), arguments.seconds or float(row["seconds"])

    def run(algorithm: str, seed: int) -> Schedule:
        result, name = (
            solve(service, problem, seconds, seed, algorithm),
            f"{path.name}, {algorithm}, seed {seed}",
        )
        _say(f"{name}: {result}")
        if not result.valid:
            sys.exit(f"The schedule of {name} breaks a rule.")
        if result.took > seconds * 1.05 + 1 + 2 * _POLL_INTERVAL:
            late.append(name)
        return result.schedule

    schedules = [run("auto", seed) for seed in arguments.seeds]
    measured = Measured(row, seconds, schedules, {name: run(name, 0) for name in arguments.beside})
    if arguments.keep:
        arguments.keep.mkdir(parents=True, exist_ok=True)
        (arguments.keep / f"{path.parent.name}-{path.name}.json").write_text(json.dumps(measured.median))
    return measured


def place_of_table(name: str) -> re.Pattern[str]:
    return re.compile(rf"(?<=<!-- {re.escape(name)} -->\n).*?(?=<!-- end -->)", re.DOTALL)


def write_table(name: str, table: str) -> None:
    commit = subprocess.check_output(["git", "rev-parse", "--short", "HEAD"], cwd=_PAGE.parent, text=True)
    text = f"{table}\n\nTestfloor's figures are from commit {commit.strip()}.\n"
    _PAGE.write_text(place_of_table(name).sub(lambda _: text, _PAGE.read_text()))


def _say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("targets", nargs="?", type=Path, default=Path(__file__).with_name("targets.csv"))
    parser.add_argument("--files", type=Path, help="the folder of the cases; default: that of the list")
    parser.add_argument("--only", nargs="+", default=["*"], help="patterns of the `case` column")
    parser.add_argument("--seconds", type=float, help="a time limit in place of the list's")
    parser.add_argument("--seeds", "--seed", nargs="+", type=int, default=[0], help="the median is shown")
    parser.add_argument("--beside", nargs="+", default=[], help="other algorithms to run on each case")
    parser.add_argument("--means", action="store_true", help="a row for each folder, not for each case")
    parser.add_argument("--write", action="store_true", help="replace the list's table in docs/benchmarks.md")
    parser.add_argument("--starts", action="store_true", help="also time a first start, with an empty cache")
    parser.add_argument("--keep", type=Path, help="a folder for the schedules")
    return parser


def main() -> None:
    parser = _parser()
    arguments = parser.parse_args()
    rows = listed_cases(parser, arguments.targets, arguments.only)
    paths = case_files(parser, arguments.files or arguments.targets.parent, rows)
    if arguments.write and not place_of_table(arguments.targets.name).search(_PAGE.read_text()):
        parser.error(f"{_PAGE} has no table for {arguments.targets.name}")
    if arguments.means and not any(row.get("target") for row in rows):
        parser.error("--means needs cases with a target")
    late: list[str] = []
    with tempfile.TemporaryDirectory() as folder:
        settings = {"cache_dir": f"{folder}/cache"} if arguments.starts else {}
        if arguments.starts:
            with live_service(Path(folder), **settings) as service:
                _say(f"The first start, which compiles, was ready in {service.seconds_to_ready:.1f} s.")
        with live_service(Path(folder), **settings) as service:
            _say(f"The service was ready in {service.seconds_to_ready:.1f} s.")
            results = [measure(service, *case, arguments, late) for case in zip(rows, paths, strict=True)]
    print(table := (by_set if arguments.means else by_case)(results))
    if arguments.write:
        write_table(arguments.targets.name, table)
    if late:
        sys.exit(f"These runs ended after their time limit: {'; '.join(late)}")


if __name__ == "__main__":
    main()
