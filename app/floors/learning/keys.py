"""What history is kept under: a step's product, and a moment's day."""

from contextlib import suppress
from datetime import datetime, tzinfo
from zoneinfo import ZoneInfo

from app.floors.history import Day, History
from app.floors.state import FloorState, Json


def product_of(job: Json, step: Json) -> str:
    """The lot's product, or without one the step's family. Empty for a lot that has neither."""
    names = (job.get("product"), step.get("family"), job.get("family"), "")
    return next(str(name) for name in names if name is not None)


def written_route(layout: Json, job: Json) -> dict[str, Json]:
    """The lot's steps as they were sent, by id."""
    if job.get("duration") is not None:
        return {"1": {"duration": job["duration"]}}
    routes = (
        p["operations"] for p in layout.get("products") or () if str(p["id"]) == str(job.get("product"))
    )
    return by_id(job.get("operations") or next(routes, []))


def by_id(steps: list[Json]) -> dict[str, Json]:
    return {str(n if step.get("id") is None else step["id"]): step for n, step in enumerate(steps, 1)}


def zone_of(state: FloorState) -> tzinfo | None:
    name = state.layout.get("time_zone")
    return ZoneInfo(name) if name else state.origin.tzinfo


def day_of(history: History, at: int, zone: tzinfo | None) -> Day:
    """Added to the history if it is new. A moment outside the years 1 to 9999 counts in no day."""
    with suppress(OverflowError, ValueError):
        return history.days.setdefault(datetime.fromtimestamp(at, zone).date().isoformat(), Day())
    return Day()
