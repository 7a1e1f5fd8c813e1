"""Dumps a database in which every list names a tool twice. Run this file in a checkout of a release.

PYTHONPATH=. python PATH/TO/make.py
"""

from contextlib import closing
from pathlib import Path

from app.service import Service
from app.settings import Settings
from app.storage.migrate import migrate
from drills.databases import own_database
from tests.floors.working import inline_runner
from tests.stored.make import EDD, client_of, dump

FOLDER = Path(__file__).parent
META = {"tools": ["card", "card"], "operations": [{"tools": ["card", "card"]}]}  # which must stay as it is


def problem(tools):
    """There is one copy of each tool, so no lot could run if it needed two."""
    return {
        "origin": "2026-03-02T00:00:00Z",
        "machines": [{"id": "T1", "mounted_tools": tools, "meta": META}, {"id": "T2"}],
        "tools": [{"id": "card", "count": 1}, {"id": 7, "count": 1}],
        "families": [{"id": "A", "tools": tools}],
        "products": [{"id": "P", "operations": [{"duration": 10, "tools": tools}]}],
        "jobs": [
            {"id": "of family", "family": "A", "duration": 10},
            {"id": "of product", "product": "P"},
            {"id": "meta", "duration": 10, "tools": tools, "meta": META},
            {"id": "批", "operations": [{"duration": 10, "tools": tools}]},
        ],
    }


def events(tools, can_change_the_floor):
    route = [{"duration": 10, "tools": tools}]
    listed = [
        {"type": "job_added", "job": {"id": "added", "duration": 10, "tools": tools}},
        {"type": "job_changed", "job_id": "批", "changes": {"operations": route, "meta": META}},
        {
            "type": "floor_changed",
            "families": [{"id": "A", "tools": tools}],
            "tools": [{"id": "card", "count": 1}, {"id": 7, "count": 1}],
        },
    ]
    return [{"id": f"e{n}", "at": 0, **each} for n, each in enumerate(listed[: 2 + can_change_the_floor])]


def fill(service, can_change_the_floor):
    client, runner, tools = client_of(service), inline_runner(service), ["card", 7, "card", "7"]

    def post(path, body):
        return client.post(f"/v1/{path}", json=body).raise_for_status().json()

    runner.run(post("runs", {"problem": problem(tools), "options": EDD})["id"])
    post("runs", {"problem": problem(tools), "options": EDD})
    post("comparisons", {"problem": problem(tools), "algorithms": ["edd", "eddlc"]})
    client.put("/v1/floors/f", json={"problem": problem(tools), "options": EDD, "every": None, "now": 0})
    post("floors/f/events", events(tools, can_change_the_floor))
    runner.run(post("floors/f/runs", {})["id"])
    post("floors/f/what-if", {"events": [{"type": "machine_down", "machine": "T2"}]})


def main():
    for kind in ("sqlite", "postgresql"):
        with (
            own_database(kind) as database,
            closing(Service.open(Settings(database_url=database.url))) as service,
        ):
            migrate(service.database)
            with service.database.reading() as connection:
                version = connection.exec_driver_sql("SELECT * FROM alembic_version").scalar()
            fill(service, version > "0003")
            with (FOLDER / f"{version}-{kind}.sql").open("x", encoding="utf-8") as file:
                print(dump(database), file=file)


if __name__ == "__main__":
    main()
