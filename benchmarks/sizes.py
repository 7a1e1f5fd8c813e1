"""Time and memory of a real service at 1,000, 10,000 and 50,000 operations."""

import argparse
import json
import random
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from pathlib import Path

from live_service import live_service


def floor(operations, shape):
    """A tester for every 25 operations."""
    draw, steps = random.Random(0), 5 if shape == "routes" else 1
    machines = [{"id": f"T{n}", "group": f"G{n % steps}"} for n in range(operations // 25)]
    jobs = []
    for n in range(operations // steps):
        family = f"F{n if shape == 'own-families' else draw.randrange(30)}"
        route = [{"duration": {f"G{step}": draw.randint(20, 200)}} for step in range(steps)]
        jobs.append({"id": f"L{n}", "family": family, "due": draw.randint(500, 3500), "operations": route})
    return {"machines": machines, "jobs": jobs, "setups": [{"default": 30}]}


def solve(client, body):
    began = time.monotonic()
    path = client.post("/v1/runs", content=body).raise_for_status().headers["Location"]
    accepted, first = time.monotonic(), None
    while True:
        run = client.get(path).json()
        first = first or (run["metrics"] and f"{time.monotonic() - accepted:.1f}")
        if run["ended_at"]:
            started, ended = (datetime.fromisoformat(run[name]) for name in ("started_at", "ended_at"))
            took = (ended - started).total_seconds()
            return f"{accepted - began:.2f} | {first or 'none'} | {took:.1f} | {run['stop_reason']}"
        time.sleep(0.05)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--operations", type=int, nargs="+", default=[1000, 10_000, 50_000])
    parser.add_argument("--shapes", nargs="+", default=["30-families", "own-families", "routes"])
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--algorithm", default="auto")
    arguments = parser.parse_args()
    print("| Operations | Shape | Accepted, s | First schedule, s | Run, s | Ended by | Peak, MB |")
    print("|---" * 7 + "|")
    for operations in arguments.operations:
        with tempfile.TemporaryDirectory() as folder, live_service(Path(folder)) as service:
            for shape in arguments.shapes:
                options = {"algorithm": arguments.algorithm, "time_limit": arguments.time_limit}
                body = {"problem": floor(operations, shape), "options": options}
                while not service.client.get("/health/ready").is_success:  # a killed solver is replaced
                    time.sleep(0.2)
                with ThreadPoolExecutor(1) as pool:
                    row, peak = pool.submit(solve, service.client, json.dumps(body)), 0
                    while not row.done():
                        peak = max(peak, service.megabytes())
                        time.sleep(0.1)
                print(f"| {operations:,} | {shape} | {row.result()} | {peak:.0f} |", flush=True)


if __name__ == "__main__":
    main()
