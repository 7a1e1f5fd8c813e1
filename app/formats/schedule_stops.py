"""When the machines of a schedule document stand still. One from an earlier release has only downtime."""

from collections.abc import Iterator, Mapping
from datetime import datetime, tzinfo
from typing import Any
from zoneinfo import ZoneInfo

from app.domain.spans import Spans
from app.formats.problem.times import UNIT_SECONDS
from app.formats.scores_out import number

Json = Mapping[str, Any]


def local_zone(document: Json) -> tzinfo | None:
    """That of the floor's clocks; None without an origin."""
    if document["origin"] is None:
        return None
    name = document.get("time_zone")
    return ZoneInfo(name) if name else datetime.fromisoformat(document["origin"]).tzinfo


def closed_time(document: Json, machine: Json) -> list[Json]:
    calendars = document.get("calendars", ())
    return next((each["closed"] for each in calendars if each["id"] == machine["calendar"]), [])


def all_stops(document: Json) -> Iterator[Json]:
    """Downtime, closed time and maintenance, by machine and time. `name` is the calendar's or the work's."""
    for machine in document["machines"]:
        stops = [
            *({"kind": "downtime", **each} for each in machine["downtime"]),
            *(
                {"kind": "closed", "name": machine["calendar"], **each}
                for each in closed_time(document, machine)
            ),
            *({"kind": "maintenance", "name": each["id"], **each} for each in machine.get("maintenance", ())),
        ]
        for stop in sorted(stops, key=lambda stop: stop["start"]):
            yield stop | {"machine": machine["id"], "group": machine["group"]}


def any_pauses(document: Json) -> bool:
    return any(machine.get("pauses") for machine in document["machines"])


class Pauses:
    """Where one machine's work is interrupted: nowhere, unless it `pauses`. Times are in the user's unit."""

    def __init__(self, document: Json, machine: Json) -> None:
        self._unit = UNIT_SECONDS[document["time_unit"]]
        stops = [*machine["downtime"], *closed_time(document, machine)] if machine.get("pauses") else []
        self._spans = Spans(self._seconds(each["start"], each["end"]) for each in stops)

    def within(self, start: float, end: float) -> float:
        return number(self._spans.within(*self._seconds(start, end)), self._unit)

    def work(self, start: float, end: float) -> float:
        begins, ends = self._seconds(start, end)
        return number(ends - begins - self._spans.within(begins, ends), self._unit)

    def pieces(self, start: float, end: float) -> list[tuple[float, float]]:
        """The stretches of work from that start to that end. There is at least one."""
        worked = Spans([self._seconds(start, end)]) - self._spans if self._spans else ()
        return [(begins / self._unit, ends / self._unit) for begins, ends in worked] or [(start, end)]

    def _seconds(self, start: float, end: float) -> tuple[int, int]:
        return round(start * self._unit), round(end * self._unit)
