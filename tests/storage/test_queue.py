from datetime import timedelta

from dbos import DBOSClient

from tests.runs.samples import new_run


def test_pruning_forgets_only_jobs_that_are_finished_and_old(service):
    waiting, finished = (f"solve_run-{service.runs.submit(new_run()).id}" for _ in range(2))
    client = DBOSClient(system_database_engine=service.database.engine)
    client.cancel_workflow(finished)

    def left():
        jobs = client.list_workflows(workflow_ids=[waiting, finished], load_input=False)
        return {job.workflow_id for job in jobs}

    service.queue.prune()
    assert left() == {waiting, finished}
    service.queue.prune(older_than=timedelta(seconds=-60))
    assert left() == {waiting}
