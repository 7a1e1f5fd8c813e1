import time
from types import SimpleNamespace

import pytest

from app.solvers.incumbent import NoScheduleError
from app.workers import solver_child
from app.workers.messages import Task
from tests.runs.samples import PATIENCE, case, new_run


def perform(new, stopped=False):
    snapshots = []
    task = Task(new.problem, new.options, time.monotonic())
    return solver_child.perform(task, lambda: stopped, snapshots.append), snapshots


@pytest.mark.usefixtures("compiled")
@pytest.mark.parametrize(
    ("name", "time_limit", "stopped", "reason"),
    [
        ("hot-lot", PATIENCE, False, "proven"),
        ("floor-200", 0.2, False, "time_limit"),
        ("floor-200", PATIENCE, True, "stopped"),
    ],
)
def test_the_ending_says_why_and_a_schedule_comes_first(name, time_limit, stopped, reason):
    ending, snapshots = perform(new_run(case(name), time_limit=time_limit), stopped)
    assert (ending.reason, ending.error) == (reason, None)
    assert (snapshots[-1].summary["outcome"] == "optimal") == (reason == "proven")


@pytest.mark.parametrize(
    ("error", "reason"),
    [(NoScheduleError("L1 is pinned"), "no_schedule"), (KeyError("L1"), "internal_error")],
)
def test_a_solvers_exception_becomes_the_ending(monkeypatch, error, reason):
    def fail(*_arguments, **_options):
        raise error

    monkeypatch.setattr(solver_child, "solve", fail)
    ending, snapshots = perform(new_run())
    assert (ending.reason, snapshots) == (reason, [])
    assert "L1" in ending.error


def test_a_problem_that_is_slow_to_read_is_wound_up_early(monkeypatch):
    deadlines, clock = [], SimpleNamespace(monotonic=iter([0, 100]).__next__)
    monkeypatch.setattr(solver_child, "time", clock)
    monkeypatch.setattr(solver_child, "solve", lambda _, budget, *a, **k: deadlines.append(budget.deadline))
    new = new_run(time_limit=1000)
    solver_child.perform(Task(new.problem, new.options, clock_zero=0), bool, print)
    assert deadlines == [pytest.approx(1050.8 - 250)]
