from contextlib import closing

import pytest
import sqlalchemy as sa
from alembic import command
from fastapi.testclient import TestClient

from app.api.application import create_app
from app.api.context import ApiContext
from app.service import Service
from app.settings import Settings
from app.startup import StartupError
from app.storage import tables, workers
from app.storage.database import UNAVAILABLE, Database
from app.storage.migrate import alembic_config, migrate
from tests.runs.samples import ONE_LOT


@pytest.fixture
def database(service):
    if service.database.is_sqlite:
        pytest.skip("needs PostgreSQL")
    return service.database


def test_a_connection_that_was_cut_while_idle_is_replaced_unnoticed(database):
    with database.reading() as other:
        with database.reading() as connection:
            pid = connection.scalar(sa.select(sa.func.pg_backend_pid()))
        assert other.scalar(sa.select(sa.func.pg_terminate_backend(pid, 60_000)))
        with database.reading() as connection:
            assert connection.scalar(sa.select(sa.func.pg_backend_pid())) != pid


def test_a_standby_counts_as_unavailable(database):
    with pytest.raises(UNAVAILABLE), database.writing() as connection:
        connection.exec_driver_sql("SET TRANSACTION READ ONLY")
        workers.beat(connection, "w", warm=True)


def test_a_frozen_process_loses_its_locks_and_may_try_again(database):
    with pytest.raises(UNAVAILABLE), database.writing() as frozen:
        assert frozen.exec_driver_sql("SHOW idle_in_transaction_session_timeout").scalar() == "30s"
        frozen.exec_driver_sql("SELECT pg_advisory_xact_lock(1)")
        frozen.exec_driver_sql("SET idle_in_transaction_session_timeout = 50")
        with database.writing() as other:
            other.exec_driver_sql("SELECT pg_advisory_xact_lock(1)")
        frozen.exec_driver_sql("SELECT 1")


def test_a_worker_frozen_in_its_heartbeat_does_not_hold_up_the_others(database):
    with database.writing() as connection:
        for name in ("frozen", "dead"):
            workers.beat(connection, name, warm=True)
    with database.writing() as frozen:
        frozen.execute(sa.select(tables.workers).filter_by(id="frozen").with_for_update())
        with database.writing() as connection:
            workers.retire_silent(connection, seconds=-1)
            assert workers.known(connection) == {"frozen"}


@pytest.mark.parametrize("encoding", ["LATIN1", "SQL_ASCII"])
def test_a_new_database_that_is_not_utf8_is_refused_with_the_fix(database, new_database, encoding):
    with (
        new_database(f"ENCODING '{encoding}' LOCALE 'C' TEMPLATE template0") as url,
        closing(Database(url)) as other,
        pytest.raises(StartupError, match=f"encoding {encoding}.* ENCODING 'UTF8'"),
    ):
        migrate(other)


def test_one_that_is_in_use_opens_with_a_warning_and_names_text_that_it_cannot_hold(
    database, new_database, caplog
):
    with (
        new_database("ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0") as url,
        closing(Service.open(Settings(database_url=url))) as service,
    ):
        with service.database.writing() as connection:
            command.upgrade(alembic_config(connection), "0003")
        migrate(service.database)
        assert "encoding LATIN1" in caplog.text
        client = TestClient(create_app(ApiContext(service)), "http://localhost")
        taken, refused = (
            client.post("/v1/runs", json={"problem": ONE_LOT | {"name": name}}) for name in "é晶"
        )
        assert (taken.json()["name"], refused.json()["errors"][0]["code"]) == ("é", "invalid_text")
