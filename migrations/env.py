"""Run by Alembic: for `app.storage.migrate` on its connection, and for the `alembic` command."""

import sqlalchemy as sa
from alembic import context

from app.settings import load_settings
from app.storage.database import Database
from app.storage.tables import metadata


def is_ours(name: str | None, kind: str, _parents: object) -> bool:
    """On SQLite the queue's tables share our schema, and DBOS migrates those itself."""
    return kind != "table" or name in metadata.tables


def run_on(connection: sa.Connection) -> None:
    context.configure(connection, target_metadata=metadata, include_name=is_ours)
    with context.begin_transaction():
        context.run_migrations()


if given := context.config.attributes.get("connection"):
    run_on(given)
else:
    with Database(load_settings().database_url).writing() as opened:
        run_on(opened)
