"""A floor's times as users read them."""

from contextlib import suppress
from datetime import datetime, timedelta

from app.floors.state import Json
from app.formats.scores_out import number


def instants(origin: datetime, unit_seconds: int, **times: int | None) -> Json:
    """Each time in the floor's unit, and as a timestamp under its name with `_at`."""
    fields: Json = {}
    for name, time in times.items():
        fields[name] = fields[f"{name}_at"] = None
        if time is not None:
            fields[name] = number(time, unit_seconds)
            with suppress(OverflowError):  # after the year 9999
                fields[f"{name}_at"] = (origin + timedelta(seconds=time)).isoformat()
    return fields
