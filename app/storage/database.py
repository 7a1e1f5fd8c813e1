"""Connections and transactions that behave alike on SQLite and PostgreSQL."""

import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

import sqlalchemy as sa

# Raised when the database is out of reach, locked or full: worth trying again.
UNAVAILABLE = (sa.exc.OperationalError, sa.exc.InterfaceError, sa.exc.TimeoutError, sa.exc.DisconnectionError)
# The drivers call these operational too, but the same statement would fail again for ever.
_LASTING_STATES = ("27", "54")  # PostgreSQL's classes: a trigger's refusal; a limit, such as a key's length
_LASTING_CODES = (sqlite3.SQLITE_ERROR, sqlite3.SQLITE_TOOBIG)


class UnstorableTextError(Exception):
    """The database's encoding lacks a character of the request."""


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
        sa.event.listen(self.engine, "handle_error", _mark_as_lasting)

    def reading(self) -> AbstractContextManager[sa.Connection]:
        return self.engine.connect()

    @contextmanager
    def reading_at_one_moment(self) -> Iterator[sa.Connection]:
        """All its queries see the same data, and no writer waits for it."""
        with self.engine.connect() as connection:
            begin = "BEGIN" if self.is_sqlite else "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"
            connection.exec_driver_sql(begin)
            yield connection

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


def is_full(error: Exception) -> bool:
    cause = getattr(error, "orig", None)
    return _sqlstate(cause) == "53100" or _sqlite_code(cause) == sqlite3.SQLITE_FULL


def _mark_as_lasting(context: sa.engine.ExceptionContext) -> Exception | None:
    cause = context.original_exception
    if _sqlstate(cause) == "22P05":
        return UnstorableTextError()
    if _sqlstate(cause).startswith(_LASTING_STATES) or _sqlite_code(cause) in _LASTING_CODES:
        return sa.exc.DatabaseError(context.statement, None, cause)
    return None


def _sqlstate(cause: object) -> str:
    return getattr(cause, "sqlstate", None) or ""


def _sqlite_code(cause: object) -> int:
    return getattr(cause, "sqlite_errorcode", 0) & 0xFF


def _enforce_foreign_keys(connection: Any, _record: object) -> None:
    connection.execute("PRAGMA foreign_keys = ON")
