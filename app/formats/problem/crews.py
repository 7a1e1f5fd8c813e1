"""Crews and their shifts."""

import math
from collections.abc import Sequence

from app.domain.crews import Crew, Shift
from app.formats.faults import FaultLog
from app.formats.problem.calendars import Calendars
from app.formats.problem.salvage import entries
from app.formats.problem.times import Clock, whole_seconds
from app.formats.problem.wire_calendars import CrewIn, ShiftIn
from app.formats.wording import quote


def read_crew(item: CrewIn, at: str, calendars: Calendars, clock: Clock, log: FaultLog) -> Crew:
    shifts = [
        _shift(each, where, calendars, clock, log) for where, each in entries(item.shifts, f"{at}/shifts")
    ]
    busy = [
        clock.instant(time, where, math.ceil) for where, time in entries(item.busy_until, f"{at}/busy_until")
    ]
    return Crew(
        item.count or 0,
        tuple(shift for shift in shifts if shift and shift.count),
        tuple(time for time in busy if time and time > 0),
    )


def check_staffed(items: Sequence[CrewIn] | None, pointer: str, log: FaultLog) -> None:
    """That no crew is gone for good. On a live floor one may be, and its lots are blocked."""
    for at, item in entries(items, pointer):
        shifts = [shift for _, shift in entries(item.shifts, at) if shift.count]
        if not (item.count or log.touches(at) or any(shift.calendar for shift in shifts)):
            when = "after its last shift" if shifts else "at any time"
            text = f"Crew {quote(item.id)} has nobody on duty {when}, so a changeover could wait for ever."
            log.add(at, "crew_unavailable", f"{text} Give it a `count`, or a shift with a `calendar`.")


def _shift(item: ShiftIn, at: str, calendars: Calendars, clock: Clock, log: FaultLog) -> Shift | None:
    given = [field for field in ("calendar", "start", "end") if getattr(item, field) is not None]
    if given == ["calendar"]:
        calendar = calendars.named(item.calendar, f"{at}/calendar")
        return Shift(item.count, calendar) if calendar else None
    if given == ["start", "end"]:
        span = clock.exact_span(item.start, item.end, at, "The shift")
        return span and Shift(
            item.count, None, whole_seconds(span[0], math.ceil), whole_seconds(span[1], math.floor)
        )
    if not log.touches(at):
        has = " and ".join(f"`{field}`" for field in given) or "no times"
        fix = "Give either `calendar`, or both `start` and `end`."
        log.add(at, "invalid_value", f"The shift has {has}. {fix}")
    return None
