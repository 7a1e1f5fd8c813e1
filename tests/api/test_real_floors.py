"""A floor with shifts, a crew and maintenance, through the API."""

import pytest

from tests.api.test_floors import PATH, Mes
from tests.floors.floor import started

pytestmark = pytest.mark.usefixtures("compiled")

PROBLEM = {
    "origin": "2026-03-28T06:00:00+01:00",  # the clocks go forward in the night after
    "time_zone": "Europe/Berlin",
    "calendars": [{"id": "days", "open": [{"from": "06:00", "to": "14:00"}]}],
    "crews": [{"id": "techs", "count": 1}],
    "setups": [{"default": 20, "crew": "techs"}],
    "transfers": {"default": 5},
    "tools": [{"id": "board", "count": 3}],
    "families": [{"id": "cold", "temperature": -40, "tools": {"T1": ["board", "board"], "T2": ["board"]}}],
    "machines": [
        {"id": "T1", "calendar": "days", "pauses": True},
        {"id": "T2", "maintenance": [{"id": "weekly", "duration": 60, "earliest": 1300, "latest": 1400}]},
    ],
    "products": [
        {
            "id": "P",
            "operations": [
                {"id": "cold", "duration": 90},
                {"id": "sample", "duration": 10, "same_machine_as": "cold", "max_wait_after": {"cold": 30}},
            ],
        }
    ],
    "jobs": [
        {"id": "L1", "product": "P", "family": "cold"},
        {"id": "L2", "duration": {"T2": 30}, "release": 1400, "due": 1400},
    ],
}
BEGUN = {"type": "maintenance_started", "at": 1370, "machine": "T2", "maintenance": "weekly"}


def test_every_document_shows_the_work_under_way_in_local_time(client, service):
    mes = Mes(client, service)
    assert mes.put(PROBLEM, now=0).status_code == 201
    assert mes.report(started(450, "L1", "T1"), BEGUN)["warnings"] == []
    plan = mes.replan(1375)
    first, second = plan["machines"]
    assert [each["end_at"] for each in first["operations"]] == [
        "2026-03-29T07:00:00+02:00",
        "2026-03-29T07:10:00+02:00",
    ]
    assert [(each["id"], each["running"]) for each in second["maintenance"]] == [("weekly", True)]
    listed = client.get(f"{PATH}/machines/T2/dispatch").json()
    assert listed["maintenance"] == second["maintenance"]
    assert (listed["next"]["reason"], listed["next"]["until_at"]) == (
        "maintenance",
        "2026-03-29T06:50:00+02:00",
    )
    assert (
        listed["now_at"] == plan["now_at"] == client.get(PATH).json()["now_at"] == "2026-03-29T05:55:00+02:00"
    )
    assert client.get(f"{PATH}/events").json()["events"][1].items() >= BEGUN.items()
    assert "weekly" in client.get(f"{PATH}/gantt.svg").text
    for part in ("schedule.csv", "schedule.xlsx", "reasons"):
        assert client.get(f"{PATH}/{part}").status_code == 200

    run = f"/v1/runs/{plan['plan']['run']}"
    own = {part: client.get(f"{run}/{part}").json() for part in ("problem", "schedule")}
    assert client.post("/v1/evaluations", json=own).json()["broken_rules"] == []

    snapshot = client.get(f"{PATH}/snapshot").json()
    assert client.put(PATH, json=snapshot).status_code == 200
    assert client.get(f"{PATH}/snapshot").json() == snapshot
    assert mes.replan(1375)["machines"] == plan["machines"]

    supposed = mes.solve("what-if", {"events": [{"type": "crew_changed", "crew": "techs", "count": 0}]})
    stuck = client.get(f"{supposed}/schedule").json()["blocked"]
    assert [(each["job"], each["reason"]) for each in stuck] == [("L2", "no_crew")]

    mes.report({"type": "floor_changed", "time_zone": "Asia/Taipei"})
    assert client.get(f"{PATH}/dispatch").json()["now_at"] == "2026-03-29T11:55:00+08:00"
