"""Workers, solvers and APIs that die, hang or pause. Each drill asserts, and returns what it saw."""

import os
import signal
import threading
import time
import uuid
from concurrent.futures import ThreadPoolExecutor

from drills.databases import children_of
from drills.site import eventually
from drills.work import (
    LARGE,
    TINY,
    assert_no_worse,
    assert_takes_new_work,
    ended,
    solving,
    start_solving,
    state,
    stop,
)


def killed_worker(site):
    return _handed_on(site, signal.SIGKILL)


def drained_worker(site):
    return _handed_on(site, signal.SIGTERM)


def _handed_on(site, number):
    run = start_solving(site)
    holder, began = site.holder_of(run["id"]), time.monotonic()
    holder.popen.send_signal(number)
    solving(site, run, attempts=2)
    seconds = time.monotonic() - began
    assert seconds < 30
    assert holder.popen.wait() == (0 if number == signal.SIGTERM else -number)
    assert stop(site, run)["status"] == "completed"
    assert_no_worse(site, run, run)
    return f"another worker resumed after {seconds:.1f} s"


def paused_worker(site):
    """It wakes while its heir is solving. Then the heir dies too, and the run must still go on."""
    run = start_solving(site)
    sleeper = site.holder_of(run["id"])
    _pause_between_writes(site, sleeper)
    try:
        taken_over = solving(site, run, attempts=2)
        heir = site.holder_of(run["id"])
    finally:
        sleeper.popen.send_signal(signal.SIGCONT)
    eventually(lambda: f"{run['id']} ends attempt 1" in sleeper.log.read_text())
    assert site.holder_of(run["id"]) is heir is not sleeper
    assert_no_worse(site, solving(site, run, attempts=2), taken_over)
    heir.kill()
    solving(site, run, attempts=3)
    assert_no_worse(site, stop(site, run), taken_over)
    return "it wrote nothing, and later took the run back from its dead heir"


def _pause_between_writes(site, worker):
    """SQLite has one lock, so a process that is paused while it writes would hold up all the others."""
    with site.tables.writing():
        worker.popen.send_signal(signal.SIGSTOP)
        os.waitid(os.P_PID, worker.popen.pid, os.WSTOPPED)


def crashed_solver(site):
    return _harmed_solver(site, signal.SIGSEGV, 1000, "solver_crashed")


def hung_solver(site):
    return _harmed_solver(site, signal.SIGSTOP, 4, "solver_overran")


def _harmed_solver(site, number, time_limit, reason):
    run = start_solving(site, time_limit)
    [solver] = children_of(site.holder_of(run["id"]).popen.pid)
    os.kill(solver, number)
    last = ended(site, run)
    assert (last["status"], last["stop_reason"]) == ("completed", reason)
    assert_no_worse(site, last, run)
    assert_takes_new_work(site)
    return last["error"]


def solver_out_of_memory(site):
    """For a site whose cap is below what an idle solver takes."""
    run = ended(site, site.call("POST", "/v1/runs", json={"problem": LARGE}))
    assert run["stop_reason"] == "solver_out_of_memory"
    return f"{run['status']} after attempt {run['attempts']}: {run['error']}"


def always_crashing(site):
    """The problem is slow to read, so each solver dies before it has a schedule."""
    problem = TINY | {"jobs": [{"id": number, "duration": 5} for number in range(50_000)]}
    run = site.call("POST", "/v1/runs", json={"problem": problem, "options": {"time_limit": 1000}})
    eventually(lambda: state(site, run)["attempts"])
    holder = site.holder_of(run["id"])
    for attempt in (1, 2, 3):
        eventually(lambda attempt=attempt: state(site, run)["attempts"] == attempt)
        os.kill(children_of(holder.popen.pid)[0], signal.SIGKILL)
    last = ended(site, run)
    assert (last["status"], last["stop_reason"], last["attempts"]) == ("failed", "solver_crashed", 3)
    return last["error"]


def killed_api(site):
    run = start_solving(site, time_limit=3)
    for api in site.apis:
        api.kill()
    site.revive()
    assert ended(site, run)["attempts"] == 1
    assert_no_worse(site, run, run)
    return "the run went on to its end without it"


def racing_requests(site):
    name = str(uuid.uuid4())
    headers, start = {"Idempotency-Key": name}, threading.Barrier(16)

    def post(nth):
        start.wait()
        url = site.urls[nth % len(site.urls)]
        return site.once("POST", "/v1/runs", url, json={"problem": TINY | {"name": name}}, headers=headers)

    with ThreadPoolExecutor(start.parties) as pool:
        ids = {answer.json()["id"] for answer in pool.map(post, range(start.parties))}
    assert [run["id"] for run in site.call("GET", f"/v1/runs?name={name}")["runs"]] == list(ids)
    other = site.once("POST", "/v1/runs", json={"problem": TINY}, headers=headers)
    assert (other.status_code, other.json()["errors"][0]["code"]) == (422, "idempotency_key_reused")
    return f"{start.parties} requests made one run, and another body got 422"


def busy_workers(site):
    """Every worker is on a long what-if when the floor needs a plan."""
    floor = f"/v1/floors/{uuid.uuid4()}"
    snapshot = {"problem": LARGE, "every": None, "options": {"algorithm": "search", "time_limit": 1000}}
    site.call("PUT", floor, json=snapshot)
    long_runs = [solving(site, site.call("POST", f"{floor}/what-if", json={}), 1) for _ in site.workers]
    snapshot["options"]["time_limit"] = 0.2
    site.call("PUT", floor, json=snapshot)
    began = time.monotonic()
    assert ended(site, site.call("POST", f"{floor}/runs"))["status"] == "completed"
    seconds = time.monotonic() - began
    eventually(lambda: all(state(site, run)["status"] == "running" for run in long_runs))
    attempts = [stop(site, run)["attempts"] for run in long_runs]
    assert max(attempts) == 2
    return f"the plan came in {seconds:.1f} s; {attempts.count(2)} of {len(attempts)} made way, and resumed"
