"""Floors with their events and plans, and the webhooks' outbox."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "deliveries",
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("receiver", sa.Text(), nullable=False),
        sa.Column("body", sa.LargeBinary(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("due_at", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("id", "receiver", name=op.f("pk_deliveries")),
    )
    op.create_index(op.f("ix_deliveries_created_at"), "deliveries", ["created_at"], unique=False)
    op.create_index(op.f("ix_deliveries_receiver_due_at"), "deliveries", ["receiver", "due_at"], unique=False)
    op.create_table(
        "floors",
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=True),
        sa.Column("origin", sa.Text(), nullable=False),
        sa.Column("unit_seconds", sa.Integer(), nullable=False),
        sa.Column("options", sa.JSON(), nullable=False),
        sa.Column("every", sa.Double(), nullable=True),
        sa.Column("freeze_seconds", sa.BigInteger(), nullable=False),
        sa.Column("min_gain", sa.Double(), nullable=False),
        sa.Column("hot_weight", sa.Double(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("tidied_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("version", sa.BigInteger(), nullable=False),
        sa.Column("clock", sa.BigInteger(), nullable=True),
        sa.Column("latest", sa.BigInteger(), nullable=False),
        sa.Column("tick_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("urgent_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("run_id", sa.Text(), nullable=True),
        sa.Column("next_run_id", sa.Text(), nullable=True),
        sa.Column("plan_number", sa.Integer(), nullable=False),
        sa.Column("error", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_floors")),
    )
    op.create_index(op.f("ix_floors_tick_at"), "floors", ["tick_at"], unique=False)
    op.create_index(op.f("ix_floors_tidied_at"), "floors", ["tidied_at"], unique=False)
    op.create_index(op.f("ix_floors_urgent_at"), "floors", ["urgent_at"], unique=False)
    op.create_table(
        "dispatch_lists",
        sa.Column("floor_id", sa.Text(), nullable=False),
        sa.Column("machine", sa.Text(), nullable=False),
        sa.Column("document", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(
            ["floor_id"], ["floors.id"], name=op.f("fk_dispatch_lists_floor_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("floor_id", "machine", name=op.f("pk_dispatch_lists")),
    )
    op.create_table(
        "floor_events",
        sa.Column("floor_id", sa.Text(), nullable=False),
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("received_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("document", sa.LargeBinary(), nullable=False),
        sa.Column("settled", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(
            ["floor_id"], ["floors.id"], name=op.f("fk_floor_events_floor_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("floor_id", "id", name=op.f("pk_floor_events")),
    )
    op.create_index(
        op.f("ix_floor_events_floor_id_settled_received_at"),
        "floor_events",
        ["floor_id", "settled", "received_at"],
        unique=False,
    )
    op.create_table(
        "floor_plans",
        sa.Column("floor_id", sa.Text(), nullable=False),
        sa.Column("number", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("run_id", sa.Text(), nullable=False),
        sa.Column("trigger", sa.Text(), nullable=False),
        sa.Column("version", sa.BigInteger(), nullable=False),
        sa.Column("published_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("summary", sa.JSON(), nullable=False),
        sa.Column("memory", sa.LargeBinary(), nullable=False),
        sa.Column("document", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(
            ["floor_id"], ["floors.id"], name=op.f("fk_floor_plans_floor_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("floor_id", "number", name=op.f("pk_floor_plans")),
    )
    op.create_table(
        "floor_states",
        sa.Column("floor_id", sa.Text(), nullable=False),
        sa.Column("base", sa.LargeBinary(), nullable=False),
        sa.Column("board", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(
            ["floor_id"], ["floors.id"], name=op.f("fk_floor_states_floor_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("floor_id", name=op.f("pk_floor_states")),
    )
    op.add_column("run_problems", sa.Column("situation", sa.LargeBinary(), nullable=True))
    op.add_column("runs", sa.Column("floor_id", sa.Text(), nullable=True))
    op.add_column("runs", sa.Column("trigger", sa.Text(), nullable=True))
    op.create_index(
        op.f("ix_runs_floor_id_created_at_id"), "runs", ["floor_id", "created_at", "id"], unique=False
    )
