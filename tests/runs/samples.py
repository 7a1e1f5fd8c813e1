"""Small problems, runs and schedules for the service's tests."""

import json
import time
from pathlib import Path

from app.domain.evaluation import evaluate
from app.domain.schedule import Placement, Schedule
from app.domain.solution import Solution
from app.formats.problem import parse_problem
from app.runs.attempts import Attempt
from app.runs.request import parse_run_request
from app.storage.records import Ending, StopReason
from app.workers.snapshots import snapshot_of

CASES = Path(__file__).parents[1] / "cases"
PATIENCE = 90  # seconds; only a failing test waits this long

ONE_LOT = {"name": "one lot", "machines": [{"id": "T1"}], "jobs": [{"id": "L1", "duration": 30}]}


def case(name):
    return json.loads((CASES / f"{name}.json").read_text())


def new_run(problem=ONE_LOT, **options):
    return parse_run_request({"problem": problem, "options": options}, max_time_limit=3600)


def snapshot(start=0):
    """`ONE_LOT` started at that minute."""
    problem = parse_problem(ONE_LOT)
    schedule = Schedule((Placement("L1", "1", "T1", start * 60, start * 60, (start + 30) * 60),))
    return snapshot_of(problem, Solution(schedule, evaluate(problem, schedule), "search", (0, 0, None, None)))


def complete(service, run_id):
    Attempt.claim(service.runs, run_id).end(Ending(StopReason.TIME_LIMIT), snapshot())


def eventually(probe):
    """The probe's first true value."""
    give_up = time.monotonic() + PATIENCE
    while not (value := probe()):
        assert time.monotonic() < give_up, "waited in vain"
        time.sleep(0.03)
    return value
