"""Measure what a live floor costs in disk, memory and database connections, for sizing a site.

    python -m benchmarks.footprint [PROBLEM.json] [--replans 40] [--time-limit 1]

It starts one API replica, one worker with one thread, and a PostgreSQL of its own, which needs `initdb`.
"""

import argparse
import json
import tempfile
from pathlib import Path

from benchmarks.live_service import resident_megabytes
from drills.site import Site, running_site

FLOOR = "/v1/floors/measured"
PROBLEM = Path(__file__).parents[1] / "tests" / "cases" / "floor-200.json"
DISK = "SELECT pg_database_size(current_database())"
CONNECTIONS = (
    "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND pid != pg_backend_pid()"
)


def ask(site: Site, query: str) -> int:
    with site.tables.reading() as connection:
        return int(connection.exec_driver_sql(query).scalar_one())


def stored_bytes(site: Site) -> int:
    """Tables and indexes, without the dead rows whose room PostgreSQL would use again."""
    with site.tables.reading() as connection:
        connection.execution_options(isolation_level="AUTOCOMMIT").exec_driver_sql("VACUUM FULL")
    return ask(site, DISK)


def replan(site: Site) -> tuple[float, int]:
    """The most memory in the worker and its solver, and the most connections, seen while it ran."""
    run, samples = site.call("POST", f"{FLOOR}/runs", json={}), []
    while not samples or run["status"] in ("queued", "running"):
        samples.append((resident_megabytes(site.workers[0].popen.pid), ask(site, CONNECTIONS)))
        run = site.call("GET", f"/v1/runs/{run['id']}?wait=0.2")
    if run["status"] != "completed":
        raise SystemExit(f"A replan gave no plan: {run['error']}")
    megabytes, connections = zip(*samples, strict=True)
    return max(megabytes), max(connections)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("problem", nargs="?", type=Path, default=PROBLEM)
    parser.add_argument("--replans", type=int, default=40)
    parser.add_argument("--time-limit", type=float, default=1, help="of each replan, in seconds")
    arguments = parser.parse_args()
    floor = {
        "problem": json.loads(arguments.problem.read_text()),
        "options": {"time_limit": arguments.time_limit},
        "every": None,
        "now": 0,
    }
    with tempfile.TemporaryDirectory() as logs, running_site("postgresql", Path(logs), workers=1) as site:
        site.call("PUT", FLOOR, json=floor)
        replan(site)  # so that each table has its first pages
        before = stored_bytes(site)
        megabytes, connections = zip(*(replan(site) for _ in range(arguments.replans)), strict=True)
        print(f"Disk for each replan: {(stored_bytes(site) - before) / arguments.replans / 1000:.0f} kB")
        print(f"Memory of the worker with its solver: {max(megabytes):.0f} MB")
        print(f"Connections of the worker and the replica: {max(connections)}")


if __name__ == "__main__":
    main()
