"""A database that restarts, freezes or fills its disk. No Testfloor process is restarted."""

import secrets
import time
from contextlib import suppress

from drills.site import eventually
from drills.work import TINY, assert_no_worse, assert_takes_new_work, ended, start_solving


def restarted_database(site):
    run = start_solving(site, time_limit=3)
    site.database.stop()
    seconds = _assert_asks_for_patience(site)
    time.sleep(3)  # so that the run ends while there is nowhere to store it
    site.database.start()
    return _assert_recovers(site, run, seconds)


def frozen_database(site):
    run = start_solving(site, time_limit=3)
    with site.database.frozen():
        seconds = _assert_asks_for_patience(site)
    return _assert_recovers(site, run, seconds)


def full_disk(site):
    """For a site on a small disk. Runs are taken until one does not fit."""
    run, filler = start_solving(site, time_limit=5), site.database.folder / "filler"
    with suppress(OSError), filler.open("wb", buffering=0) as file:
        for _ in range(4096):
            file.write(bytes(2**16))
    acknowledged = []

    def refused():
        problem = TINY | {"machines": [{"id": "T1", "meta": secrets.token_hex(100_000)}]}
        answer = site.once("POST", "/v1/runs", json={"problem": problem})
        if answer.status_code == 202:
            acknowledged.append(answer.json())
        return answer.status_code != 202 and answer

    answer = eventually(refused)
    assert (answer.status_code, answer.headers["Retry-After"]) == (503, "1")
    assert site.once("GET", "/health/ready").status_code == 503
    assert "testfloor_database_up 0" in site.once("GET", "/metrics").text
    time.sleep(6)
    filler.unlink()
    site.database.start()  # PostgreSQL shuts down if it is its log that does not fit
    assert all(ended(site, each)["status"] == "completed" for each in acknowledged)
    return _assert_recovers(site, run, answer.elapsed.total_seconds())


def _assert_asks_for_patience(site):
    answer = site.once("POST", "/v1/runs", json={"problem": TINY})
    assert (answer.status_code, answer.headers["Retry-After"]) == (503, "1")
    assert site.once("GET", "/health/ready").status_code == 503
    assert site.once("GET", "/health/live").status_code == 200
    assert "testfloor_database_up 0" in site.once("GET", "/metrics").text
    return answer.elapsed.total_seconds()


def _assert_recovers(site, run, seconds_to_refuse):
    began = time.monotonic()
    assert ended(site, run)["status"] == "completed"
    assert_no_worse(site, run, run)
    assert_takes_new_work(site)
    assert all(process.popen.poll() is None for process in (*site.apis, *site.workers))
    return f"503 in {seconds_to_refuse:.2f} s; new work done {time.monotonic() - began:.1f} s after the fault"
