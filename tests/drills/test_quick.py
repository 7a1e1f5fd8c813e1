"""The main drills, with short timeouts and on one site: its own PostgreSQL if that can be had."""

import sys
from contextlib import ExitStack

import pytest

from drills import database_faults, process_faults
from drills.chaos import chaos
from drills.databases import UnavailableHereError
from drills.site import running_site

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the drills read /proc")


@pytest.fixture(scope="module")
def shared_site(compiled, tmp_path_factory):
    logs = tmp_path_factory.mktemp("drills")
    with ExitStack() as stack:
        try:
            site = stack.enter_context(running_site("postgresql", logs, worker_timeout=3))
        except UnavailableHereError:
            site = stack.enter_context(running_site("sqlite", logs, worker_timeout=3))
        yield site


@pytest.fixture
def site(shared_site):
    shared_site.make_whole()
    return shared_site


def test_nothing_acknowledged_is_lost_or_doubled_while_processes_die(site):
    assert "12 runs and 120 events are there once each" in chaos(site, 12, 120, seconds=4, pause=1)


def test_a_long_what_if_makes_way_for_a_replan(site):
    assert "made way" in process_faults.busy_workers(site)


def test_callers_are_asked_to_wait_while_the_database_restarts(site):
    if site.tables.is_sqlite:
        pytest.skip("needs PostgreSQL's initdb")
    assert "503" in database_faults.restarted_database(site)


def test_a_paused_worker_neither_overwrites_nor_strands_its_run(site):
    assert "wrote nothing" in process_faults.paused_worker(site)
