"""The tables. A change here needs a migration in migrations/versions."""

import sqlalchemy as sa

from app.storage.columns import Instant, UserText

metadata = sa.MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_N_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
    }
)

# The large documents have tables of their own, so that polling a run never touches them.
runs = sa.Table(
    "runs",
    metadata,
    sa.Column("id", UserText, primary_key=True),
    sa.Column("name", UserText),
    sa.Column("status", sa.Text, nullable=False),
    sa.Column("algorithm", UserText, nullable=False),
    sa.Column("options", sa.JSON, nullable=False),
    sa.Column("idempotency_key", UserText, unique=True),
    sa.Column("fingerprint", sa.Text),
    sa.Column("created_at", Instant, nullable=False),
    sa.Column("started_at", Instant),
    sa.Column("ended_at", Instant),
    sa.Column("attempt", sa.Integer, nullable=False),
    sa.Column("lost_attempts", sa.Integer, nullable=False),
    sa.Column("seconds_spent", sa.Double, nullable=False),
    sa.Column("stop_requested", sa.Boolean, nullable=False),
    sa.Column("stop_reason", sa.Text),
    sa.Column("error", UserText),
    sa.Column("revision", sa.Integer, nullable=False),
    sa.Column("summary", sa.JSON(none_as_null=True)),
    sa.Index(None, "created_at", "id"),
    sa.Index(None, "status", "created_at", "id"),
)

run_problems = sa.Table(
    "run_problems",
    metadata,
    sa.Column("run_id", UserText, sa.ForeignKey(runs.c.id, ondelete="CASCADE"), primary_key=True),
    sa.Column("document", sa.LargeBinary, nullable=False),
    sa.Column("earlier_plan", sa.LargeBinary),  # placements to start from
)

run_schedules = sa.Table(
    "run_schedules",
    metadata,
    sa.Column("run_id", UserText, sa.ForeignKey(runs.c.id, ondelete="CASCADE"), primary_key=True),
    sa.Column("document", sa.LargeBinary, nullable=False),
    sa.Column("placements", sa.LargeBinary, nullable=False),
)

workers = sa.Table(
    "workers",
    metadata,
    sa.Column("id", sa.Text, primary_key=True),  # also its executor id in the queue
    sa.Column("host", sa.Text, nullable=False),
    sa.Column("pid", sa.Integer, nullable=False),
    sa.Column("warm", sa.Boolean, nullable=False),
    sa.Column("seen_at", sa.Double, nullable=False),  # Unix time on the database's clock
)
