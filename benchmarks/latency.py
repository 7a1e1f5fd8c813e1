"""How quickly a real service answers polls while it solves, and how soon an idle worker takes a run."""

import argparse
import http.client
import json
import statistics
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from pathlib import Path

from live_service import live_service

from app.generate.probing import probing

RATE = 100
TINY = {"machines": [{"id": "T1"}], "jobs": [{"id": "L1", "duration": 30}]}


def poll(port, paths, seconds):
    """Milliseconds from when each request was due, so that a stall counts for all that it holds up."""
    own = threading.local()

    def get(path, due):
        if not hasattr(own, "connection") or due - own.used > 3:  # the server closes idle connections
            own.connection = http.client.HTTPConnection("127.0.0.1", port)
        own.connection.request("GET", path)
        answer = own.connection.getresponse()
        answer.read()
        assert answer.status == 200, answer.status
        own.used = time.monotonic()
        return (own.used - due) * 1000

    with ThreadPoolExecutor(32) as pool:
        began, futures = time.monotonic(), []
        for nth in range(int(seconds * RATE)):
            due = began + nth / RATE
            time.sleep(max(0, due - time.monotonic()))
            futures.append(pool.submit(get, paths[nth % len(paths)], due))
        return [future.result() for future in futures]


def pick_ups(client, count):
    for nth in range(count):
        time.sleep(0.2 + 0.007 * nth)  # not in step with the worker's polling
        run = client.post("/v1/runs?wait=60", json={"problem": TINY, "options": {"algorithm": "edd"}}).json()
        created, started = (datetime.fromisoformat(run[name]) for name in ("created_at", "started_at"))
        yield (started - created).total_seconds() * 1000


def keep_posting(client, body, until):
    while time.monotonic() < until:
        client.delete(client.post("/v1/runs", content=body).headers["Location"])


def show(name, times):
    cuts = statistics.quantiles(times, n=100, method="inclusive")
    figures = " | ".join(f"{value:.0f}" for value in (cuts[49], cuts[94], cuts[98], max(times)))
    print(f"| {name} | {len(times):,} | {figures} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=15, help="for each row")
    parser.add_argument("--database-url", help="of an empty database; default: SQLite")
    arguments = parser.parse_args()
    settings = {"database_url": arguments.database_url} if arguments.database_url else {}
    problem, seconds = probing(jobs=1000, machines=50, seed=0), arguments.seconds
    large = json.dumps({"problem": TINY | {"jobs": [{"id": n, "duration": 9} for n in range(50_000)]}})
    print("| Milliseconds | Requests | Median | p95 | p99 | Slowest |\n|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder, live_service(Path(folder), **settings) as service:
        client, port = service.client, service.client.base_url.port
        show("Pick-up by an idle worker", list(pick_ups(client, 30)))
        client.put("/v1/floors/f", json={"problem": problem, "every": None, "options": {"time_limit": 1}})
        client.post("/v1/floors/f/runs?wait=60")
        run = client.post("/v1/runs", json={"problem": problem, "options": {"time_limit": 3600}})
        status = [run.headers["Location"]]
        lists = [f"/v1/floors/f/machines/{machine['id']}/dispatch" for machine in problem["machines"]]
        show("Run status", poll(port, status, seconds))
        show("Dispatch lists", poll(port, lists, seconds))
        with ThreadPoolExecutor(1) as pool:
            posting = pool.submit(keep_posting, client, large, time.monotonic() + seconds)
            show("Run status, while 50,000 lots are posted over and over", poll(port, status, seconds))
            posting.result()
        assert client.get(status[0]).json()["status"] == "running"


if __name__ == "__main__":
    main()
