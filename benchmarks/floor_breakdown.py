"""Times a breakdown on a large floor, from the event's request to a published plan without that tester.

python benchmarks/floor_breakdown.py [--lots 1000] [--database-url URL]
"""

import argparse
import statistics
import tempfile
import time
from pathlib import Path

from floor_replay_world import draw_scenario
from live_service import live_service

FLOOR = "/v1/floors/breakdown-benchmark"


def until(probe):
    give_up = time.monotonic() + 180
    while not probe():
        if time.monotonic() > give_up:
            raise SystemExit("The service did not get there in three minutes.")
        time.sleep(0.02)


def break_down(client, machine):
    began = time.monotonic()
    client.post(
        f"{FLOOR}/events", json=[{"id": machine, "type": "machine_down", "machine": machine}]
    ).raise_for_status()
    until(lambda: not client.get(FLOOR).json()["plan"]["overtaken"])
    seconds = time.monotonic() - began
    plan = client.get(f"{FLOOR}/schedule").json()
    run = f"/v1/runs/{plan['plan']['run']}"
    solved = {part: client.get(f"{run}/{part}").json() for part in ("problem", "schedule")}
    assert client.post("/v1/evaluations", json=solved).json()["valid"]
    assert not next(row["operations"] for row in plan["machines"] if row["id"] == machine)
    assert not plan["blocked"]
    until(lambda: client.get(FLOOR).json()["run"] is None and time.monotonic() > began + 3)
    return seconds


def measure(client, lots):
    scenario = draw_scenario(0, days=1 + lots / 300, testers=50, load=0.8)
    jobs = [lot | {"release": 0} for lot in scenario.lots[:lots]]
    client.put(FLOOR, json={"problem": scenario.problem | {"origin": None, "jobs": jobs}, "freeze": 1800})
    until(lambda: client.get(FLOOR).json()["plan"])
    times = {
        "between replans": [break_down(client, f"T{number}") for number in range(5)],
        "during a replan": [],
    }
    for number in range(5, 10):
        client.post(f"{FLOOR}/runs")
        time.sleep(1.5)
        times["during a replan"].append(break_down(client, f"T{number}"))
    client.delete(FLOOR)
    for when, each in times.items():
        print(f"{len(jobs)} lots, {when}: median {statistics.median(each):.2f} s, slowest {max(each):.2f} s")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lots", type=int, default=1000)
    parser.add_argument("--database-url", help="default: SQLite in a temporary folder")
    arguments = parser.parse_args()
    settings = {"database_url": arguments.database_url} if arguments.database_url else {}
    with tempfile.TemporaryDirectory() as folder, live_service(Path(folder), **settings) as service:
        measure(service.client, arguments.lots)


if __name__ == "__main__":
    main()
