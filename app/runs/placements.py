"""A schedule's placements as stored: exact seconds, to start a later solve from."""

import json

from pydantic_core import to_json

from app.domain.schedule import PlacedMaintenance, Placement, Schedule


def encode_placements(schedule: Schedule) -> bytes:
    """One list, in which a row's length tells an operation from maintenance."""
    return to_json(schedule.placements + schedule.maintenance)


def decode_placements(stored: bytes) -> Schedule:
    rows, short = json.loads(stored), len(PlacedMaintenance._fields)
    return Schedule(
        tuple(Placement(*row) for row in rows if len(row) != short),
        tuple(PlacedMaintenance(*row) for row in rows if len(row) == short),
    )
