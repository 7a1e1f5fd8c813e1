"""Bring a database up to date. Safe when several processes start together."""

import logging
import time
from pathlib import Path

import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from alembic.util import CommandError
from dbos import DBOS

from app.startup import StartupError
from app.storage.database import Database, cause_of

_PACKAGE = Path(__file__).resolve().parents[1]
_MIGRATION_LOCK = 0x7E57F100
_WAL_PATIENCE = 10

log = logging.getLogger(__name__)


def migrate(database: Database) -> None:
    """Raises `StartupError` if the database cannot be reached, or was written by a later release."""
    shown = database.engine.url.set(query={}).render_as_string(hide_password=True)
    try:
        _connect(database)
        if not database.is_sqlite:
            _check_encoding(database, shown)
        DBOS.migrate(database.url)
        with database.writing() as connection:
            if not database.is_sqlite:
                connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_MIGRATION_LOCK)))
            command.upgrade(alembic_config(connection), "head")
    except sa.exc.DBAPIError as error:
        raise StartupError(
            f"Cannot use the database {shown}: {cause_of(error)}. Check TESTFLOOR_DATABASE_URL."
        ) from error
    except CommandError as error:
        raise StartupError(
            f"The database {shown} belongs to a later Testfloor or to another program: {error}."
        ) from error


def alembic_config(connection: sa.Connection) -> Config:
    # A wheel carries the migrations inside the package; a checkout has them beside it.
    packaged = _PACKAGE / "migrations"
    folder = packaged if packaged.is_dir() else _PACKAGE.parent / "migrations"
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(folder).replace("%", "%%"))
    return config


def _connect(database: Database) -> None:
    """On SQLite, also switch to the write-ahead log, with which readers never wait for a writer."""
    give_up = time.monotonic() + _WAL_PATIENCE
    with database.reading() as connection:
        while database.is_sqlite:
            try:
                connection.exec_driver_sql("PRAGMA journal_mode = WAL").close()
                return
            except sa.exc.OperationalError as error:
                # This one statement does not wait for a lock by itself.
                if "locked" not in cause_of(error) or time.monotonic() > give_up:
                    raise
                time.sleep(0.05)


def _check_encoding(database: Database, shown: str) -> None:
    """A database that holds runs already is kept in use, so that nobody is locked out of their data."""
    with database.reading() as connection:
        encoding = connection.exec_driver_sql("SHOW server_encoding").scalar()
        is_new = not sa.inspect(connection).has_table("runs")
    if encoding == "UTF8":
        return
    text = f"The database {shown} has the encoding {encoding}, and Testfloor needs UTF8."
    create = "CREATE DATABASE name ENCODING 'UTF8' TEMPLATE template0"
    if is_new:
        raise StartupError(f"{text} Make one with: {create}")
    log.warning("%s Text that it cannot hold is refused. Restore a backup into: %s", text, create)
