"""Runs and events keep coming while processes are killed at random and the database restarts."""

import os
import random
import signal
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress

import sqlalchemy as sa

from app.generate.probing import probing
from app.storage import tables
from drills.databases import children_of
from drills.site import eventually

_FLOORS = ("a", "b", "c", "d")
_HARMS = ("kill worker", "kill api", "restart database", "kill solver", "kill worker", "drain worker")
_PROBLEM = probing(jobs=60, machines=5, seed=2)


def chaos(site, runs=300, events=3000, seconds=150, pause=5, seed=0):
    lots = events // 3 // len(_FLOORS)
    for floor in _FLOORS:
        problem = {"machines": [{"id": f"T{number}"} for number in range(4)], "jobs": []}
        snapshot = {"problem": problem, "every": 10, "options": {"algorithm": "search", "time_limit": 0.2}}
        site.call("PUT", f"/v1/floors/{floor}", json=snapshot)
    with ThreadPoolExecutor(1 + len(_FLOORS)) as pool:
        submitting = pool.submit(_submit_runs, site, runs, seconds)
        reporting = [pool.submit(_report_events, site, floor, lots, seconds) for floor in _FLOORS]
        harms = _harm_until_done(site, [submitting, *reporting], pause, random.Random(seed))
    site.make_whole()
    for floor, reported in zip(_FLOORS, reporting, strict=True):
        reported.result()
        _check_floor(site, floor, lots)
    endings, retried = _check_runs(site, submitting.result())
    assert not any(site.key in process.log.read_text() for process in (*site.apis, *site.workers))
    return (
        f"{runs} runs and {3 * lots * len(_FLOORS)} events are there once each, after {dict(harms)}; "
        f"the runs ended {dict(endings)}, and {retried} took more than one attempt"
    )


def _paced(items, seconds):
    began = time.monotonic()
    for nth, item in enumerate(items):
        time.sleep(max(0, began + seconds * nth / len(items) - time.monotonic()))
        yield item


def _submit_runs(site, count, seconds):
    """The id that each name was acknowledged with."""
    acknowledged = {}
    for name in _paced([f"run {number}" for number in range(count)], seconds):
        body = {"problem": _PROBLEM | {"name": name}, "options": {"algorithm": "search", "time_limit": 0.5}}
        acknowledged[name] = site.call("POST", "/v1/runs", json=body, headers={"Idempotency-Key": name})["id"]
    return acknowledged


def _events(lots):
    """Each leaves a mark of its own on its lot."""
    for lot in range(lots):
        yield {"id": f"{lot}+", "type": "job_added", "job": {"id": lot, "duration": 20}}
        yield {"id": f"{lot}~", "type": "job_changed", "job_id": lot, "changes": {"due": 1000 + lot}}
        yield {"id": f"{lot}.", "type": "job_held" if lot % 2 else "operation_finished", "job_id": lot}


def _report_events(site, floor, lots, seconds):
    for event in _paced(list(_events(lots)), seconds):
        site.call("POST", f"/v1/floors/{floor}/events", json=[event])


def _harm_until_done(site, senders, pause, draw):
    harms, deck = Counter(), []
    while wait(senders, pause * draw.uniform(0.5, 1.5)).not_done:
        site.revive()
        deck = deck or draw.sample(_HARMS, len(_HARMS))
        harm, worker = deck.pop(), draw.choice(site.workers)
        if harm == "restart database" and site.tables.is_sqlite:
            continue
        harms[harm] += 1
        if harm == "restart database":
            site.database.stop()
            time.sleep(draw.uniform(0, 2))
            site.database.start()
        elif harm == "kill solver":
            with suppress(OSError, IndexError):  # the worker is only just starting
                os.kill(children_of(worker.popen.pid)[0], signal.SIGKILL)
        elif harm == "drain worker":
            worker.popen.terminate()
            worker.popen.wait(60)
        else:
            (draw.choice(site.apis) if harm == "kill api" else worker).kill()
        site.revive()
    return harms


def _check_floor(site, floor, lots):
    path, events = f"/v1/floors/{floor}", list(_events(lots))
    with site.tables.reading() as connection:
        stored = connection.scalars(sa.select(tables.floor_events.c.id).filter_by(floor_id=floor)).all()
        version = connection.scalar(sa.select(tables.floors.c.version).filter_by(id=floor))
    assert sorted(stored) == sorted(event["id"] for event in events)
    assert version == 1 + len(events), "an event was applied twice, or not at all"
    found = site.call("GET", f"{path}/lots")["lots"]
    assert {lot["id"]: (lot["job"]["due"], lot["held"], lot["status"]) for lot in found} == {
        str(lot): (1000 + lot, bool(lot % 2), "waiting" if lot % 2 else "finished") for lot in range(lots)
    }
    assert site.call("POST", f"{path}/events", json=events)["accepted"] == 0
    eventually(lambda: (plan := site.call("GET", path)["plan"]) and not plan["overtaken"])


def _check_runs(site, acknowledged):
    """The floors' replans must end as well."""
    for floor in _FLOORS:
        assert site.once("DELETE", f"/v1/floors/{floor}").status_code == 204
    eventually(lambda: not site.call("GET", "/v1/runs?status=queued&status=running")["runs"])
    listed, page = [], {"next_cursor": None}
    while not listed or page["next_cursor"]:
        page = site.call("GET", "/v1/runs", params={"cursor": page["next_cursor"]} if listed else {})
        listed += page["runs"]
    runs = [run for run in listed if run["floor"] is None]
    assert sorted((run["name"], run["id"]) for run in runs) == sorted(acknowledged.items())
    assert not [run for run in listed if run["stop_reason"] == "internal_error"]
    for run in runs:
        if run["status"] == "completed":
            schedule = site.call("GET", f"/v1/runs/{run['id']}/schedule")
            assert site.call("POST", "/v1/evaluations", json={"problem": _PROBLEM, "schedule": schedule})[
                "valid"
            ]
    endings = Counter(f"{run['status']} ({run['stop_reason']})" for run in runs)
    return endings, sum(run["attempts"] > 1 for run in runs)
