"""A run's priority and holder, and the idempotency keys of shared replans."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.add_column("runs", sa.Column("priority", sa.Integer, nullable=False, server_default="0"))
    op.add_column("runs", sa.Column("is_trial", sa.Boolean, nullable=False, server_default=sa.false()))
    op.add_column("runs", sa.Column("worker_id", sa.Text))
    op.add_column("runs", sa.Column("requeues", sa.Integer, nullable=False, server_default="0"))
    op.add_column("runs", sa.Column("requeued_at", sa.DateTime(timezone=True)))
    op.create_index("ix_runs_ended_at", "runs", ["ended_at"])
    op.create_table(
        "shared_run_keys",
        sa.Column("idempotency_key", sa.Text, primary_key=True),
        sa.Column("fingerprint", sa.Text, nullable=False),
        sa.Column("run_id", sa.Text, nullable=False),
    )
