"""Connections and transactions that behave alike on SQLite and PostgreSQL."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

import sqlalchemy as sa

# Raised when the database is out of reach, locked or full: worth trying again.
UNAVAILABLE = (sa.exc.OperationalError, sa.exc.InterfaceError, sa.exc.TimeoutError, sa.exc.DisconnectionError)


class Database:
    def __init__(self, url: str) -> None:
        self.url = url
        self.is_sqlite = url.startswith("sqlite")
        # Parameters are hidden because a logged error must not carry a fab's data.
        if self.is_sqlite:
            self.engine = sa.create_engine(url, connect_args={"timeout": 30}, hide_parameters=True)
            sa.event.listen(self.engine, "connect", _enforce_foreign_keys)
        else:
            from app.storage.postgres import postgres_engine  # its driver is slow to load

            self.engine = postgres_engine(url, hide_parameters=True)

    def reading(self) -> AbstractContextManager[sa.Connection]:
        return self.engine.connect()

    @contextmanager
    def writing(self) -> Iterator[sa.Connection]:
        """A transaction. A row read in it `FOR UPDATE` stays as read, on both databases."""
        with self.engine.begin() as connection:
            if self.is_sqlite:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection

    def close(self) -> None:
        self.engine.dispose()


def cause_of(error: Exception) -> str:
    """The driver's own first line, without the statement."""
    return str(getattr(error, "orig", error)).partition("\n")[0]


def _enforce_foreign_keys(connection: Any, _record: object) -> None:
    connection.execute("PRAGMA foreign_keys = ON")
