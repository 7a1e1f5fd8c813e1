import sqlite3

import sqlalchemy as sa

from app.api.context import ApiContext
from app.storage import workers
from app.storage.write_check import WriteCheck
from tests.runs.samples import ONE_LOT


def test_without_workers_ready_means_that_a_run_can_be_stored(client):
    assert client.get("/health/ready").json() == {"status": "ready", "workers": 0}


def test_with_workers_ready_means_that_one_of_its_own_is_warm(application, client, service):
    application.state.context = ApiContext(service, own_workers=lambda: {"own"})

    def status_after(worker_id, warm):
        with service.database.writing() as connection:
            workers.beat(connection, worker_id, warm)
        return client.get("/health/ready").status_code

    assert status_after("from before the restart", warm=True) == 503
    assert status_after("own", warm=False) == 503
    assert status_after("own", warm=True) == 200


def health(client):
    metrics = client.get("/metrics").text
    assert "testfloor_queue_depth" in metrics
    return client.get("/health/ready").status_code, "testfloor_database_up 1" in metrics


def test_head_is_answered_like_get(client):
    assert [client.head(f"/health/{name}").status_code for name in ("live", "ready")] == [200, 200]


def test_a_read_only_database_is_not_ready_and_the_check_leaves_no_row(client, service):
    database = service.database
    forbid = "PRAGMA query_only = ON" if database.is_sqlite else "SET TRANSACTION READ ONLY"

    def read_only(connection):
        connection.connection.cursor().execute(forbid)

    sa.event.listen(database.engine, "begin", read_only)
    assert health(client) == (503, False)
    sa.event.remove(database.engine, "begin", read_only)
    database.engine.dispose()
    assert health(client) == (200, True)
    with database.reading() as connection:
        assert workers.known(connection) == set()


def test_a_disk_that_took_no_run_counts_as_full_for_a_while(application, client, service, monkeypatch):
    def full(*_arguments):
        cause = sqlite3.OperationalError("database or disk is full")
        cause.sqlite_errorcode = sqlite3.SQLITE_FULL
        raise sa.exc.OperationalError("", None, cause)

    now = [0]
    application.state.context = ApiContext(service, write_check=WriteCheck(lambda: now[0]))
    monkeypatch.setattr(service.runs, "submit", full)
    assert health(client) == (200, True)
    assert client.post("/v1/runs", json={"problem": ONE_LOT}).status_code == 503
    assert health(client) == (503, False)
    now[0] = 11
    assert health(client) == (200, True)
