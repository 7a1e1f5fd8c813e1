"""Times a small floor's events while a large floor takes bad events and replans, and weighs what those store.

python benchmarks/floor_stall.py [--lots 10000] [--seconds 40] [--database-url URL]
"""

import argparse
import json
import statistics
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path

import sqlalchemy as sa
from floor_replay_world import draw_scenario
from live_service import live_service

from app.settings import Settings
from app.storage import tables

LARGE, SMALL = "/v1/floors/stall-large", "/v1/floors/stall-small"
RATE = 5  # the small floor's events a second
BAD_SENDERS = 4
OPTIONS = {"time_limit": 5, "threads": 1}


def generated(lots):
    scenario = draw_scenario(0, days=1 + lots / 300, testers=50, load=0.8)
    return scenario.problem | {"jobs": [lot | {"release": 0} for lot in scenario.lots[:lots]]}


def time_events(client, ids, seconds):
    """Milliseconds from when each was due, so that a stall counts for all that it holds up."""

    def send(due):
        number = next(ids)
        event = {"id": number, "type": ("job_held", "job_resumed")[number % 2], "job_id": "L1"}
        client.post(f"{SMALL}/events", json=[event]).raise_for_status()
        return (time.monotonic() - due) * 1000

    with ThreadPoolExecutor(32) as pool:
        began, futures = time.monotonic(), []
        for nth in range(int(seconds * RATE)):
            time.sleep(max(0, (due := began + nth / RATE) - time.monotonic()))
            futures.append(pool.submit(send, due))
        return [future.result() for future in futures]


def completes(client, route):
    """The answer is not parsed: that would keep Python's lock from the threads that are timed."""
    return b'"status":"completed"' in client.post(f"{LARGE}/{route}?wait=100", json={}).content[:2000]


def under_load(client, measure):
    """What `measure` gives, and how many requests of each kind the large floor answered meanwhile."""
    unknown = [{"id": n, "type": "job_held", "job_id": f"ENG-{n}"} for n in range(10)]
    requests = {
        "bad lists": lambda: client.post(f"{LARGE}/events", json=unknown).status_code == 422,
        "replans": lambda: completes(client, "runs"),
        "what-ifs": lambda: completes(client, "what-if"),
        "lot lists": lambda: client.get(f"{LARGE}/lots").is_success,
    }
    stop = threading.Event()

    def repeat(kind):
        done = 0
        while not stop.is_set():
            assert requests[kind](), kind
            done += 1
        return done

    kinds = [*requests, *["bad lists"] * (BAD_SENDERS - 1)]
    with ThreadPoolExecutor(len(kinds)) as pool:
        futures = [pool.submit(repeat, kind) for kind in kinds]
        try:
            result = measure()
        finally:
            stop.set()
    done = list(zip(kinds, futures, strict=True))
    return result, {kind: sum(each.result() for name, each in done if name == kind) for kind in requests}


def stored_megabytes(database_url, trigger):
    """The mean of the large floor's runs, with the plans that they published."""
    runs, plans = tables.runs, tables.floor_plans
    ids = sa.select(runs.c.id).filter_by(floor_id=LARGE.rpartition("/")[2], trigger=trigger)
    with sa.create_engine(Settings(database_url=database_url).database_url).connect() as connection:
        total = sum(
            connection.scalar(sa.select(sa.func.sum(sa.func.length(column))).where(table.c.run_id.in_(ids)))
            or 0
            for table in (tables.run_problems, tables.run_schedules, plans)
            for column in table.c
            if isinstance(column.type, sa.LargeBinary)
        )
        return total / len(connection.scalars(ids).all()) / 1e6


def show(name, times):
    cuts = statistics.quantiles(times, n=100, method="inclusive")
    print(f"| {name} | {cuts[49]:.0f} | {cuts[94]:.0f} | {max(times):.0f} |")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lots", type=int, default=10_000)
    parser.add_argument("--problem", type=Path, help="the large floor, in place of a generated one")
    parser.add_argument("--seconds", type=float, default=40)
    parser.add_argument("--database-url", help="default: SQLite in a temporary folder")
    arguments = parser.parse_args()
    large = json.loads(arguments.problem.read_text()) if arguments.problem else generated(arguments.lots)
    small = {"machines": [{"id": "T1"}], "jobs": [{"id": f"L{n}", "duration": 30} for n in range(100)]}
    with tempfile.TemporaryDirectory() as folder:
        url = arguments.database_url or f"sqlite:///{folder}/testfloor.db"
        with live_service(Path(folder), database_url=url) as service:
            client, ids = service.client, count()
            for path, problem in ((LARGE, large), (SMALL, small)):
                body = {"problem": problem, "every": None, "now": 0, "options": OPTIONS}
                client.put(path, json=body).raise_for_status()
            print("| The small floor's events, ms | Median | 95th percentile | Slowest |\n|---|---|---|---|")
            show("Alone", time_events(client, ids, 5))
            times, answered = under_load(client, lambda: time_events(client, ids, arguments.seconds))
            show("Beside the large floor", times)
            print("The large floor answered", ", ".join(f"{n} {kind}" for kind, n in answered.items()))
            for trigger in ("request", "what_if"):
                print(f"A run with the trigger {trigger} stores {stored_megabytes(url, trigger):.2f} MB")
            for path in (LARGE, SMALL):
                client.delete(path)


if __name__ == "__main__":
    main()
