"""An engine that notices within seconds when PostgreSQL is gone, frozen or no longer the primary."""

import selectors
from typing import Any

import psycopg
import sqlalchemy as sa

# A host that vanishes sends no reset, and the kernel alone would wait for it for a quarter of an hour.
_TIMEOUTS = {
    "connect_timeout": 5,
    "tcp_user_timeout": 10_000,
    "keepalives_idle": 4,
    "keepalives_interval": 2,
    "keepalives_count": 3,
}
_LONGEST_IDLE_TRANSACTION = 30  # seconds for which a frozen or lost process can keep its locks
_PING_PATIENCE = 3
_PASSING_STATES = ("25P03", "25006")  # that time ran out; the server has become a standby


def postgres_engine(url: str, **options: Any) -> sa.Engine:
    own = sa.make_url(url).query
    timeouts = {name: value for name, value in _TIMEOUTS.items() if name not in own}
    # Or a database with the encoding SQL_ASCII would give bytes for text.
    arguments = {"client_encoding": "utf8", **timeouts}
    engine = sa.create_engine(url, connect_args=arguments, pool_timeout=10, **options)
    sa.event.listen(engine, "connect", _limit_idle_transactions)
    sa.event.listen(engine, "checkout", _ping)
    sa.event.listen(engine, "handle_error", _count_as_unavailable)
    return engine


def _limit_idle_transactions(connection: Any, _record: object) -> None:
    connection.execute(f"SET idle_in_transaction_session_timeout = '{_LONGEST_IDLE_TRANSACTION}s'")
    connection.commit()


def _ping(connection: Any, _record: object, _proxy: object) -> None:
    """SQLAlchemy's own ping would wait for ever for a server that is frozen, or behind a dead proxy."""
    wire = connection.pgconn
    try:
        wire.send_query(b"")
        with selectors.DefaultSelector() as selector:
            selector.register(wire.socket, selectors.EVENT_READ)
            while wire.is_busy() or wire.get_result() is not None:
                if wire.is_busy():
                    if not selector.select(_PING_PATIENCE):
                        raise sa.exc.InvalidatePoolError("The database does not answer.")
                    wire.consume_input()
        if wire.status != psycopg.pq.ConnStatus.OK:
            raise sa.exc.InvalidatePoolError("The database has closed the connection.")
    except psycopg.Error as error:
        raise sa.exc.InvalidatePoolError(str(error)) from error


def _count_as_unavailable(context: sa.engine.ExceptionContext) -> Exception | None:
    if getattr(context.original_exception, "sqlstate", None) not in _PASSING_STATES:
        return None
    context.is_disconnect = True  # a new connection may reach the new primary
    return sa.exc.OperationalError(None, None, context.original_exception, connection_invalidated=True)
