"""A floor's times as users read them."""

from datetime import UTC, datetime

from app.floors.state import Json
from app.formats.problem.times import write_timestamp
from app.formats.scores_out import number


def timestamp(origin: datetime, seconds: int) -> str | None:
    """In the origin's time zone, with the offset that holds at that instant."""
    return write_timestamp(origin.astimezone(UTC), seconds, origin.tzinfo)


def instants(origin: datetime, unit_seconds: int, **times: int | None) -> Json:
    """Each time in the floor's unit, and as a timestamp under its name with `_at`."""
    fields: Json = {}
    for name, time in times.items():
        fields[name] = None if time is None else number(time, unit_seconds)
        fields[f"{name}_at"] = None if time is None else timestamp(origin, time)
    return fields
