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
    sa.Column("floor_id", UserText),  # no foreign key: a run outlives its floor
    sa.Column("trigger", sa.Text),
    sa.Column("priority", sa.Integer, nullable=False, server_default="0"),
    sa.Column("is_trial", sa.Boolean, nullable=False, server_default=sa.false()),
    sa.Column("worker_id", sa.Text),
    sa.Column("requeues", sa.Integer, nullable=False, server_default="0"),
    sa.Column("requeued_at", Instant),
    sa.Column("warnings", sa.JSON(none_as_null=True)),
    sa.Index(None, "ended_at"),
    sa.Index(None, "floor_id", "created_at", "id"),
    sa.Index(None, "created_at", "id"),
    sa.Index(None, "status", "created_at", "id"),
)

run_problems = sa.Table(
    "run_problems",
    metadata,
    sa.Column("run_id", UserText, sa.ForeignKey(runs.c.id, ondelete="CASCADE"), primary_key=True),
    sa.Column("document", sa.LargeBinary, nullable=False),
    sa.Column("earlier_plan", sa.LargeBinary),  # placements to start from
    sa.Column("situation", sa.LargeBinary),  # of a what-if
)

run_schedules = sa.Table(
    "run_schedules",
    metadata,
    sa.Column("run_id", UserText, sa.ForeignKey(runs.c.id, ondelete="CASCADE"), primary_key=True),
    sa.Column("document", sa.LargeBinary, nullable=False),
    sa.Column("placements", sa.LargeBinary, nullable=False),
)

# The idempotency keys of requests that were given a replan which already existed.
shared_run_keys = sa.Table(
    "shared_run_keys",
    metadata,
    sa.Column("idempotency_key", UserText, primary_key=True),
    sa.Column("fingerprint", sa.Text, nullable=False),
    sa.Column("run_id", sa.Text, nullable=False),  # a foreign key would lock the run after its floor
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

floors = sa.Table(
    "floors",
    metadata,
    sa.Column("id", UserText, primary_key=True),
    sa.Column("name", UserText),
    sa.Column("origin", sa.Text, nullable=False),  # as text, which keeps its offset
    sa.Column("unit_seconds", sa.Integer, nullable=False),
    sa.Column("options", sa.JSON, nullable=False),
    sa.Column("every", sa.Double),
    sa.Column("freeze_seconds", sa.BigInteger, nullable=False),
    sa.Column("min_gain", sa.Double, nullable=False),
    sa.Column("hot_weight", sa.Double, nullable=False),
    sa.Column("created_at", Instant, nullable=False),
    sa.Column("updated_at", Instant, nullable=False),
    sa.Column("tidied_at", Instant, nullable=False, index=True),
    sa.Column("version", sa.BigInteger, nullable=False),
    sa.Column("clock", sa.BigInteger),
    sa.Column("latest", sa.BigInteger, nullable=False),
    sa.Column("tick_at", Instant, index=True),
    sa.Column("urgent_at", Instant, index=True),
    sa.Column("run_id", sa.Text),
    sa.Column("next_run_id", sa.Text),
    sa.Column("plan_number", sa.Integer, nullable=False),
    sa.Column("error", UserText),
    sa.Column("warnings", sa.JSON(none_as_null=True)),  # of its last snapshot
    sa.Column("time_zone", sa.Text),
)


def _of_floor() -> sa.Column[str]:
    return sa.Column("floor_id", UserText, sa.ForeignKey(floors.c.id, ondelete="CASCADE"), primary_key=True)


floor_states = sa.Table(
    "floor_states",
    metadata,
    _of_floor(),
    sa.Column("base", sa.LargeBinary, nullable=False),  # the state before the open events
    sa.Column("board", sa.LargeBinary, nullable=False),  # a digest of the state after them
)

floor_events = sa.Table(
    "floor_events",
    metadata,
    _of_floor(),
    sa.Column("id", UserText, primary_key=True),
    sa.Column("received_at", Instant, nullable=False),
    sa.Column("document", sa.LargeBinary, nullable=False),
    sa.Column("settled", sa.Boolean, nullable=False),  # it is in the base, and kept to know its id again
    sa.Column("number", sa.BigInteger, nullable=False, server_default="0"),  # goes up as events come
    sa.Index(None, "floor_id", "settled", "received_at"),
    sa.Index(None, "floor_id", "number"),
)

floor_plans = sa.Table(
    "floor_plans",
    metadata,
    _of_floor(),
    sa.Column("number", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("run_id", sa.Text, nullable=False),
    sa.Column("trigger", sa.Text, nullable=False),
    sa.Column("version", sa.BigInteger, nullable=False),
    sa.Column("published_at", Instant, nullable=False),
    sa.Column("summary", sa.JSON, nullable=False),
    sa.Column("memory", sa.LargeBinary, nullable=False),  # packed, as is the document; empty once replaced
    sa.Column("document", sa.LargeBinary, nullable=False),
)

# Of the current plan only.
dispatch_lists = sa.Table(
    "dispatch_lists",
    metadata,
    _of_floor(),
    sa.Column("machine", UserText, primary_key=True),
    sa.Column("document", sa.LargeBinary, nullable=False),
)

deliveries = sa.Table(
    "deliveries",
    metadata,
    sa.Column("id", sa.Text, primary_key=True),
    sa.Column("receiver", sa.Text, primary_key=True),  # a digest of the address, which may hold a secret
    sa.Column("body", sa.LargeBinary, nullable=False),
    sa.Column("created_at", Instant, nullable=False, index=True),
    sa.Column("attempts", sa.Integer, nullable=False),
    sa.Column("due_at", Instant, nullable=False),
    sa.Index(None, "receiver", "due_at"),
)
