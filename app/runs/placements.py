"""A schedule's placements as stored: exact seconds, to start a later solve from."""

import json

from app.domain.schedule import Placement, Schedule


def encode_placements(schedule: Schedule) -> bytes:
    return json.dumps(schedule.placements, separators=(",", ":")).encode()


def decode_placements(stored: bytes) -> Schedule:
    return Schedule(tuple(Placement(*row) for row in json.loads(stored)))
