"""Writes dumps of the present format beside this file: `python -m tests.stored.make`. Needs PostgreSQL."""

import json
import sqlite3
import subprocess
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

from fastapi.testclient import TestClient

from app.api.application import create_app
from app.api.context import ApiContext
from app.runs.attempts import Attempt
from app.service import Service
from app.settings import Settings
from app.storage import tables
from app.storage.migrate import migrate
from app.storage.records import Ending, StopReason
from drills.databases import own_database
from tests.api.test_real_floors import PROBLEM as REAL_PROBLEM
from tests.floors.working import inline_runner
from tests.runs.samples import ONE_LOT, case, snapshot

FOLDER = Path(__file__).parent
WEBHOOKS = {"webhook_urls": "http://127.0.0.1/never-called", "webhook_secret": "only-for-this-fixture"}
EDD = {"algorithm": "edd"}
PROBLEM = {
    "machines": [{"id": "T1"}, {"id": "T2"}],
    "jobs": [{"id": f"L{n}", "family": "AB"[n % 2], "duration": 30, "due": 40 * n} for n in range(1, 5)],
    "setups": [{"default": 10}],
}
EVENTS = [
    {"id": "e1", "type": "operation_started", "job_id": "L1", "machine": "T1"},
    {"id": "e2", "type": "job_held", "job_id": "L2"},
    {"id": "e3", "type": "job_added", "job": {"id": "批5", "duration": 20, "meta": {"owner": "O'Neil"}}},
    {"id": "e4", "type": "operation_finished", "job_id": "L3"},
]
LATER_EVENTS = [  # of kinds that format 0003 did not have
    {"id": "e5", "type": "floor_changed", "machines": [{"id": "T3"}], "meta": {"by": "planning"}},
    {"id": "e6", "type": "operation_finished", "job_id": "批5", "presumed": True, "sequence": 1},
    {"id": "e7", "type": "operation_progress", "job_id": "L1", "remaining": 12},
    {"id": "e8", "type": "operation_aborted", "job_id": "L2", "remaining": 5},
    {"id": "e9", "type": "operation_pinned", "job_id": "L4", "machine": "T3"},
    {"id": "e10", "type": "machine_down", "machine": "T1", "pauses": True},
]
REAL_EVENTS = [  # of kinds that format 0005 did not have
    {"id": "e1", "type": "operation_finished", "at": 470, "job_id": "L1", "machine": "T1"},
    {"id": "e2", "type": "crew_changed", "at": 470, "crew": "techs", "count": 2},
    {
        "id": "e3",
        "type": "floor_changed",
        "at": 470,
        "machines": [{"id": "T3", "maintenance": [{"id": "pm", "duration": 9, "latest": 0}]}],
    },
    {"id": "e4", "type": "maintenance_started", "at": 471, "machine": "T3", "maintenance": "pm"},
    {"id": "e5", "type": "machine_down", "at": 472, "machine": "T1", "until": 475, "pauses": False},
]


def client_of(service):
    return TestClient(create_app(ApiContext(service)), "http://localhost")


def fill(service, client):
    runner = inline_runner(service)

    def post(path, body, key=None):
        answer = client.post(f"/v1/{path}", json=body, headers={"Idempotency-Key": key} if key else {})
        return answer.raise_for_status().json()

    def submit(name, problem=ONE_LOT):
        return post("runs", {"problem": problem | {"name": name}, "options": EDD}, name)["id"]

    runner.run(submit("completed", case("hot-lot")))
    service.runs.stop(submit("cancelled"))
    Attempt.claim(service.runs, submit("failed")).end(Ending(StopReason.SOLVER_CRASHED, "It died."))
    Attempt.claim(service.runs, submit("running"), worker_id="gone").save(snapshot(start=5))
    Attempt.claim(service.runs, submit("set aside")).hand_back(snapshot(start=5), requeue=True)
    submit("queued")
    comparison = post("comparisons", {"problem": ONE_LOT, "algorithms": ["edd", "eddlc"]})
    for floor, every in (("live", 600), ("replayed", None)):
        client.put(
            f"/v1/floors/{floor}", json={"problem": PROBLEM, "options": EDD, "every": every, "freeze": 20}
        )
        runner.run(post(f"floors/{floor}/runs", {})["id"])
        post(f"floors/{floor}/events", EVENTS + LATER_EVENTS)
        runner.run(post(f"floors/{floor}/runs", {})["id"])
    client.put("/v1/floors/real", json={"problem": REAL_PROBLEM, "options": EDD, "every": None, "now": 0})
    post("floors/real/events", REAL_EVENTS)
    runner.run(post("floors/real/runs", {})["id"])
    post("floors/replayed/what-if", {"events": [{"type": "machine_down", "machine": "T2"}]})
    for key in (None, "shared"):
        post("floors/replayed/runs", {}, key)
    with service.database.writing() as connection:  # so that the timer is due, whatever a reader's clock says
        long_ago = datetime(2020, 1, 1, tzinfo=UTC)
        connection.execute(tables.floors.update().filter_by(id="live").values(tick_at=long_ago))
    return f"/v1/comparisons/{comparison['id']}"


def answers(client, comparison):
    paths = [comparison, "/v1/runs"]
    for run in client.get("/v1/runs").json()["runs"]:
        paths += [
            f"/v1/runs/{run['id']}/{part}" for part in ("problem", "schedule")[: 1 + bool(run["revision"])]
        ]
    for floor in ("live", "replayed", "real"):
        parts = ("", "/lots", "/events", "/plans", "/plans/1", "/schedule", "/machines/T1/dispatch")
        paths += [f"/v1/floors/{floor}{part}" for part in parts]
    paths += ["/v1/floors/real/snapshot", "/v1/floors/real/dispatch"]
    return {path: client.get(path).raise_for_status().json() for path in paths}


def dump(database):
    if database.port is None:
        with closing(sqlite3.connect(database.folder / "testfloor.db")) as connection:
            return "\n".join(connection.iterdump())
    url = database.url.replace("+psycopg", "")
    lines = subprocess.check_output(["pg_dump", "--inserts", "--no-owner", url], text=True).splitlines()
    return "\n".join(line for line in lines if line and not line.startswith(("--", "\\")))


def main():
    for kind in ("sqlite", "postgresql"):
        with (
            own_database(kind) as database,
            closing(Service.open(Settings(database_url=database.url, **WEBHOOKS))) as service,
        ):
            migrate(service.database)
            with service.database.reading() as connection:
                name = f"{connection.exec_driver_sql('SELECT * FROM alembic_version').scalar()}-{kind}"
            client = client_of(service)
            seen = answers(client, fill(service, client))
            rows = ",\n".join(f"{json.dumps(path)}: {json.dumps(answer)}" for path, answer in seen.items())
            for suffix, text in (("sql", dump(database)), ("json", f"{{\n{rows}\n}}")):
                with (FOLDER / f"{name}.{suffix}").open("x", encoding="utf-8") as file:
                    print(text, file=file)


if __name__ == "__main__":
    main()
