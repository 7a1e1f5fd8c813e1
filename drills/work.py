"""Runs for a drill to disturb."""

from app.generate.probing import probing
from drills.site import eventually

LARGE = probing(jobs=300, machines=15, seed=1)  # far from any proof, so it uses all of its time
TINY = {"machines": [{"id": "T1"}], "jobs": [{"id": "L1", "duration": 30}]}


def start_solving(site, time_limit=1000):
    """A run that has a schedule and is looking for a better one."""
    body = {"problem": LARGE, "options": {"algorithm": "search", "time_limit": time_limit}}
    return solving(site, site.call("POST", "/v1/runs", json=body), attempts=1)


def solving(site, run, attempts):
    def probe():
        now = state(site, run)
        assert now["status"] in ("queued", "running") and now["attempts"] <= attempts, now
        return (now["status"], now["attempts"]) == ("running", attempts) and now["metrics"] and now

    return eventually(probe)


def state(site, run):
    return site.call("GET", f"/v1/runs/{run['id']}")


def ended(site, run):
    return eventually(lambda: (now := state(site, run))["ended_at"] and now)


def stop(site, run):
    return site.call("POST", f"/v1/runs/{run['id']}/stop")


def assert_no_worse(site, run, earlier):
    """The stored schedule keeps every rule, and ranks no lower than the earlier one."""
    schedule = site.call("GET", f"/v1/runs/{run['id']}/schedule")
    assert site.call("POST", "/v1/evaluations", json={"problem": LARGE, "schedule": schedule})["valid"]
    if not earlier["violation_count"]:  # else a worse goal may have bought a smaller miss
        assert not schedule["violations"]
        assert [goal["value"] for goal in schedule["objective"]] <= [
            goal["value"] for goal in earlier["objective"]
        ]


def assert_takes_new_work(site):
    run = site.call("POST", "/v1/runs", json={"problem": TINY})
    assert ended(site, run)["stop_reason"] == "proven"
