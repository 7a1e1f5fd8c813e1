"""A schedule's placements as stored: exact seconds, to start a later solve from."""

import json

from pydantic_core import to_json

from app.domain.schedule import Placement, Schedule


def encode_placements(schedule: Schedule) -> bytes:
    return to_json(schedule.placements)


def decode_placements(stored: bytes) -> Schedule:
    return Schedule(tuple(Placement(*row) for row in json.loads(stored)))
