"""Releases up to format 0005 read a tool that a list names twice as one copy."""

from contextlib import closing

import pytest

from app.service import Service
from app.settings import Settings
from app.storage.migrate import migrate
from tests.floors.working import inline_runner
from tests.stored.make import client_of
from tests.stored.test_stored import as_far_as_known, load
from tests.stored.tool_twice.make import FOLDER, events, problem

ONCE = ["card", 7]


@pytest.mark.usefixtures("compiled")
@pytest.mark.parametrize("version", ["0003", "0005"])
def test_what_they_stored_still_needs_one_copy(database_url, version):
    kind = "sqlite" if database_url.startswith("sqlite") else "postgresql"
    load(database_url, (FOLDER / f"{version}-{kind}.sql").read_text("utf-8"))
    with closing(Service.open(Settings(database_url=database_url))) as service:
        migrate(service.database)
        client, runner = client_of(service), inline_runner(service)
        sent = events(ONCE, version > "0003")
        assert as_far_as_known(client.get("/v1/floors/f/events").json()["events"], sent) == sent
        snapshot = client.get("/v1/floors/f/snapshot").json()["problem"]
        assert snapshot["machines"][0]["mounted_tools"] == ["card", "7"]
        assert snapshot["jobs"][:3] == problem(ONCE)["jobs"][:3]

        client.post("/v1/floors/f/runs")
        runs = client.get("/v1/runs").json()["runs"]
        assert len(runs) == 7
        for run in runs:
            if run["status"] == "queued":
                runner.run(run["id"])
            schedule = client.get(f"/v1/runs/{run['id']}/schedule").json()
            stated = client.get(f"/v1/runs/{run['id']}/problem").json()
            assert schedule["metrics"]["makespan"] == (50 if run["floor"] else 40)
            assert stated["families"] == problem(ONCE)["families"]
            assert run["floor"] or stated == problem(ONCE)
