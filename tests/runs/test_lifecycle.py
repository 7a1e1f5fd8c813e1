from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from dbos import DBOSClient

from app.runs.attempts import Attempt
from app.runs.new_run import Idempotency
from app.storage.runs import RunFilter
from tests.runs.samples import complete, new_run


def jobs_for(service, run):
    client = DBOSClient(system_database_engine=service.database.engine)
    return client.list_workflows(workflow_ids=[f"solve_run-{run.id}"], load_input=False)


def test_requests_racing_with_one_key_make_one_run(service):
    new, once = new_run(), Idempotency("key", "body")
    with ThreadPoolExecutor(8) as pool:
        ids = set(pool.map(lambda _: service.runs.submit(new, once).id, range(8)))
    assert [run.id for run in service.runs.newest(RunFilter(), 10)] == list(ids)


def test_a_run_is_enqueued_with_its_priority(service):
    run = service.runs.submit(replace(new_run(), priority=7))
    assert jobs_for(service, run)[0].status == "ENQUEUED"
    [usual] = jobs_for(service, service.runs.submit(new_run()))
    assert jobs_for(service, run)[0].priority < usual.priority  # DBOS takes the lowest first


def test_a_transaction_that_fails_leaves_neither_run_nor_job(service):
    with pytest.raises(ZeroDivisionError), service.database.writing() as connection:
        run = service.runs.add(connection, new_run())
        raise ZeroDivisionError
    assert service.runs.newest(RunFilter(), 10) == []
    assert jobs_for(service, run) == []


def test_the_end_hook_hears_of_each_run_once_however_it_ends(service):
    heard = []
    service.runs.end_hooks.append(lambda _connection, run: heard.append((run.id, run.status)))
    solved, stopped, deleted = (service.runs.submit(new_run()).id for _ in range(3))

    complete(service, solved)
    service.runs.stop(stopped)
    Attempt.claim(service.runs, deleted)
    service.runs.delete(deleted)
    service.runs.stop(solved)
    service.runs.delete(stopped)

    assert heard == [(solved, "completed"), (stopped, "cancelled"), (deleted, "cancelled")]
