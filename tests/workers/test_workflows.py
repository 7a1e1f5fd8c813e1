from types import SimpleNamespace

from app.workers import workflows


def test_a_worker_recovers_its_own_job_only_after_sitting_idle_with_it(service, monkeypatch):
    recovered, runner = [], SimpleNamespace(idle_since=None)
    job = SimpleNamespace(workflow_id="job", executor_id="me")
    dbos = SimpleNamespace(list_workflows=lambda **_: [job], recover_workflows=recovered.extend)
    monkeypatch.setattr(workflows, "DBOS", dbos)
    recovery = workflows.Recovery(service.runs, "me", runner)
    for runner.idle_since in (None, None, 1, 2):
        recovery.recover()
    assert recovered == []
    recovery.recover()
    assert recovered == ["me"]
