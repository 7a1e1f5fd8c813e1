"""The whole service, in real processes. Starting them is slow, so each test tells a longer story."""

import os
import signal
import socket

import pytest

from tests.cli.processes import children_of, is_alive, run, running, serving, worker_pids
from tests.runs.samples import PATIENCE, case, eventually

ENDLESS = {"problem": case("floor-200"), "options": {"algorithm": "search", "time_limit": 1000, "threads": 1}}
QUICK = {"problem": case("hot-lot"), "options": {"time_limit": PATIENCE}}


def solving(client, path, attempts):
    """The run, once that attempt is under way and there is a schedule."""

    def probe():
        state = client.get(path).json()
        return (state["status"], state["attempts"]) == ("running", attempts) and state["metrics"] and state

    return eventually(probe)


def rank(state):
    return [goal["value"] for goal in state["objective"]]


@pytest.mark.usefixtures("compiled")
def test_a_run_survives_a_killed_worker_and_a_restart(database_url, tmp_path):
    with serving(tmp_path / "first.log", database_url=database_url) as (server, client):
        schedule = client.post(f"/v1/runs?wait={PATIENCE}", json=QUICK).json()["schedule"]
        assert (schedule["outcome"], schedule["metrics"]["makespan"]) == ("optimal", 45)

        path = client.post("/v1/runs", json=ENDLESS).headers["Location"]
        before = solving(client, path, attempts=1)
        [worker] = worker_pids(database_url)
        [solver] = children_of(worker)
        os.kill(worker, signal.SIGKILL)
        eventually(lambda: not is_alive(solver))
        solving(client, path, attempts=2)

        waiting = client.post("/v1/runs", json=QUICK).headers["Location"]
        [worker] = worker_pids(database_url)
        family = [worker, *children_of(worker)]
        with client.stream("GET", f"{path}/events"):
            os.killpg(server.pid, signal.SIGINT)
            assert server.wait(PATIENCE) == 0
        eventually(lambda: not any(map(is_alive, family)))
        assert "Traceback" not in (tmp_path / "first.log").read_text()

    with serving(tmp_path / "second.log", database_url=database_url) as (server, client):
        solving(client, path, attempts=3)
        stopped = client.post(f"{path}/stop").json()
        assert (stopped["status"], stopped["stop_reason"]) == ("completed", "stopped")
        assert rank(stopped) <= rank(before)
        assert client.get(f"{waiting}?wait={PATIENCE}").json()["stop_reason"] == "proven"

        [worker] = worker_pids(database_url)
        server.kill()
        eventually(lambda: not is_alive(worker))


@pytest.mark.usefixtures("compiled")
def test_separate_workers_take_over_from_each_other_and_replace_their_solvers(database_url, tmp_path):
    """The three processes also start together on an empty database."""
    if database_url.startswith("sqlite") and "TESTFLOOR_TEST_POSTGRES_URL" in os.environ:
        pytest.skip("slow, and about to run on PostgreSQL, which is what separate workers use")
    settings = {"database_url": database_url, "worker_timeout": 3}
    with (
        running(tmp_path / "first.log", "worker", **settings) as first,
        running(tmp_path / "second.log", "worker", **settings) as second,
        serving(tmp_path / "api.log", "--workers", 0, **settings) as (_, client),
    ):
        eventually(lambda: len(worker_pids(database_url)) == 2)
        path = client.post("/v1/runs", json=ENDLESS).headers["Location"]
        solving(client, path, attempts=1)
        holder, heir = (
            (first, second) if "begins" in (tmp_path / "first.log").read_text() else (second, first)
        )
        holder.kill()
        solving(client, path, attempts=2)

        [solver] = children_of(heir.pid)
        os.kill(solver, signal.SIGKILL)
        crashed = client.get(f"{path}?wait={PATIENCE}").json()
        assert (crashed["status"], crashed["stop_reason"]) == ("completed", "solver_crashed")
        assert client.post(f"/v1/runs?wait={PATIENCE}", json=QUICK).json()["stop_reason"] == "proven"

        heir.terminate()
        assert heir.wait(PATIENCE) == 0


def test_a_busy_port_is_a_clear_error(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        result = run("serve", "--port", busy.getsockname()[1], database_url=f"sqlite:///{tmp_path}/t.db")
    assert result.returncode == 1
    assert result.stderr.endswith(
        "Address already in use. Stop what is using it, or choose another --port.\n"
    )
    assert list(tmp_path.iterdir()) == []


def test_a_bad_setting_is_a_clear_error():
    result = run("serve", "--port", 0, threads="many")
    assert result.returncode == 1
    assert result.stderr.startswith("TESTFLOOR_THREADS:")


def test_without_keys_it_does_not_leave_loopback(tmp_path):
    result = run("serve", "--host", "0.0.0.0", "--port", 0, database_url=f"sqlite:///{tmp_path}/t.db")
    assert result.returncode == 1
    assert "TESTFLOOR_OPEN_TO_NETWORK" in result.stderr
