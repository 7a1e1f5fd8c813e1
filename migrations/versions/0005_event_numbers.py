"""A floor's warnings, and the order in which its events came."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column("floors", sa.Column("warnings", sa.JSON(none_as_null=True)))
    op.add_column("floor_events", sa.Column("number", sa.BigInteger, nullable=False, server_default="0"))
    # New events are numbered on from the floor's version, which is above the count of its events.
    op.execute(
        """
        UPDATE floor_events SET number = counted.place
        FROM (
            SELECT floor_id, id,
                row_number() OVER (PARTITION BY floor_id ORDER BY received_at, length(id), id) AS place
            FROM floor_events
        ) AS counted
        WHERE floor_events.floor_id = counted.floor_id AND floor_events.id = counted.id
        """
    )
    op.create_index("ix_floor_events_floor_id_number", "floor_events", ["floor_id", "number"])
