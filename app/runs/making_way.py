"""When a run gives up its worker to a floor's replan. It goes on later, from its best schedule."""

import time
from datetime import UTC, datetime, timedelta

from app.runs.attempts import Attempt
from app.storage import backlog

_PICK_UP = timedelta(seconds=0.3)  # an idle worker would have taken the replan by then
_HANDOVER = timedelta(seconds=1)  # a worker that has made way takes a replan within this
_SHORTEST_TURN = 1  # seconds; also, a run that is this near its end is left to finish
_TIME_TO_FIRST_SCHEDULE = 10  # or busy floors could use up a large run's time in reading its problem


def must_make_way(attempt: Attempt, held_for: float, has_schedule: bool) -> bool:
    """As many runs make way as replans wait, those of the lowest priority first."""
    left = attempt.clock_zero + attempt.run.options["time_limit"] - time.monotonic()
    turn = _SHORTEST_TURN if has_schedule else _TIME_TO_FIRST_SCHEDULE
    if attempt.run.is_replan or held_for < turn or left < _SHORTEST_TURN:
        return False
    now = datetime.now(UTC)
    with attempt.runs.database.reading() as connection:
        if not (waiting := backlog.waiting_replans(connection, now - _PICK_UP)):
            return False
        wanted = max(0, waiting - backlog.set_aside(connection, now - _HANDOVER))
        return attempt.run.id in backlog.least_pressing(connection, wanted)
