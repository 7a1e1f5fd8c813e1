"""Databases as each release left them."""

import json
import sqlite3
from contextlib import closing

import psycopg
import pytest

from app.service import Service
from app.settings import Settings
from app.storage import tables
from app.storage.migrate import migrate
from tests.cli.processes import running
from tests.runs.samples import ONE_LOT, eventually
from tests.stored.make import EDD, EVENTS, FOLDER, client_of

FORMATS = sorted({file.name.partition("-")[0] for file in FOLDER.glob("*.sql")})
_BY_THE_CLOCK = ("now", "now_at", "age_seconds", "next", "here", "ready", "ready_at")


def load(url, dump):
    if url.startswith("sqlite"):
        with closing(sqlite3.connect(url.removeprefix("sqlite:///"))) as connection:
            connection.executescript(dump)
    else:
        with psycopg.connect(url.replace("+psycopg", "")) as connection:
            connection.execute(dump)


def as_far_as_known(found, known):
    """Later releases may add fields, and time goes on."""
    if isinstance(known, dict):
        return {k: known[k] if k in _BY_THE_CLOCK else as_far_as_known(found[k], known[k]) for k in known}
    if isinstance(known, list):
        return [as_far_as_known(*pair) for pair in zip(found, known, strict=True)]
    return found


@pytest.mark.usefixtures("compiled")
@pytest.mark.parametrize("version", FORMATS)
def test_it_opens_whole_and_its_waiting_work_gets_done(database_url, version, tmp_path):
    name = f"{version}-{'sqlite' if database_url.startswith('sqlite') else 'postgresql'}"
    load(database_url, (FOLDER / f"{name}.sql").read_text("utf-8"))
    answers = json.loads((FOLDER / f"{name}.json").read_text("utf-8"))
    with closing(Service.open(Settings(database_url=database_url))) as service:
        migrate(service.database)
        client = client_of(service)
        for path, known in answers.items():
            assert as_far_as_known(client.get(path).json(), known) == known, path
            if path.endswith("/schedule"):
                assert "<svg" in client.get(path.replace("schedule", "gantt.svg")).text
                for other in (f"{path}.csv", f"{path}.xlsx", path.replace("schedule", "reasons")):
                    assert client.get(other).status_code == 200, other
        runs = answers["/v1/runs"]["runs"]
        assert {run["status"] for run in runs} == {"queued", "running", "completed", "cancelled", "failed"}
        with service.database.reading() as connection:
            assert connection.execute(tables.deliveries.select()).first()

        again = {"problem": ONE_LOT | {"name": "queued"}, "options": EDD}
        for path, body, key in (("/v1/runs", again, "queued"), ("/v1/floors/replayed/runs", {}, "shared")):
            answer = client.post(path, json=body, headers={"Idempotency-Key": key})
            assert answer.json()["id"] in [run["id"] for run in runs]
        assert client.post("/v1/floors/live/events", json=EVENTS).json()["accepted"] == 0
        kept_events = client.get("/v1/floors/live/events").json()["events"]
        assert as_far_as_known(kept_events[: len(EVENTS)], EVENTS) == EVENTS
        lots = client.get("/v1/floors/replayed/lots").json()
        client.put("/v1/floors/copy", json=client.get("/v1/floors/replayed/snapshot").json())
        assert client.get("/v1/floors/copy/lots").json() == lots

        kept = {"retention_days": 36500, "floor_retention_days": 36500}
        with running(tmp_path / "log", "worker", database_url=database_url, **kept):
            eventually(lambda: client.get("/v1/floors/live").json()["plan"]["trigger"] == "timer")
            eventually(lambda: not client.get("/v1/runs?status=queued&status=running").json()["runs"])
        for run in runs:
            if run["ended_at"] is None:
                last = client.get(f"/v1/runs/{run['id']}").json()
                assert (last["status"], last["error"]) == ("completed", None)
        assert client.get("/v1/floors/replayed").json()["plan"]["number"] == 3
