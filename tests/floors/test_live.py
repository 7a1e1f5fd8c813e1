"""A floor on real processes: two replicas, each with its worker, on one database."""

import json
import subprocess
import sys
from contextlib import ExitStack
from datetime import datetime
from itertools import pairwise
from pathlib import Path

import pytest

from tests.cli.processes import serving
from tests.conftest import POSTGRES_URL
from tests.runs.samples import ONE_LOT, PATIENCE, eventually
from tests.webhooks.receiver import SECRET, receiving

EVERY = 0.7
CLIENT = Path(__file__).parents[2] / "examples" / "mes_client.py"


@pytest.mark.usefixtures("compiled")
def test_plans_arrive_unasked_once_a_tick_and_the_timer_outlives_its_replica(database_url, tmp_path):
    if POSTGRES_URL and database_url.startswith("sqlite"):
        pytest.skip("Starting replicas is slow, so it is done on PostgreSQL alone where there is one.")
    with ExitStack() as stack:
        url, received = stack.enter_context(receiving())
        settings = {"database_url": database_url, "webhook_urls": url, "webhook_secret": SECRET, "threads": 1}
        (leaving, first), (_, second) = (
            stack.enter_context(serving(tmp_path / f"{number}.log", **settings)) for number in range(2)
        )

        def plans():
            return second.get("/v1/floors/f/plans?limit=500").json()["plans"]

        body = {"problem": ONE_LOT, "every": EVERY, "options": {"time_limit": 0.1}}
        began = datetime.fromisoformat(first.put("/v1/floors/f", json=body).json()["created_at"])
        eventually(lambda: len(plans()) >= 4)
        leaving.terminate()
        leaving.wait(PATIENCE)
        so_far = len(plans())
        eventually(lambda: len(plans()) >= so_far + 2)
        published = {plan["run"] for plan in plans()}
        second.delete("/v1/floors/f")

        runs = second.get("/v1/runs?floor=f&limit=500").json()["runs"][::-1]
        ticks = [(datetime.fromisoformat(run["created_at"]) - began).total_seconds() // EVERY for run in runs]
        assert {run["trigger"] for run in runs} == {"timer"}
        assert len(set(ticks)) == len(ticks) >= 6
        assert all(before["ended_at"] <= after["created_at"] for before, after in pairwise(runs))
        eventually(lambda: published <= {json.loads(body)["data"].get("run") for _, body in received})

        shift = subprocess.check_output(
            [sys.executable, CLIENT, str(second.base_url)], text=True, timeout=PATIENCE
        )
        _, broken, mended = shift.split("(plan ")[1:]
        assert "T1 is told: Run" in shift
        assert "T1 is told: The machine runs" in shift
        assert "T2: nothing" in broken
        assert "rush" in mended
