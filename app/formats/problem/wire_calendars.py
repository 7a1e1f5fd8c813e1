"""Calendars and crews, as they are written in JSON. A null stands for a field left out."""

from typing import Annotated, Literal

from pydantic import Field, StrictStr

from app.formats.faults import WireModel
from app.formats.scalars import Count, Id, Instant
from app.formats.slices import ListOf

Day = Literal["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
Date = Annotated[StrictStr, Field(json_schema_extra={"format": "date"})]


class OpenHoursIn(WireModel):
    """Hours on the local clock that repeat every week."""

    days: ListOf[Day] | None = Field(None, description="The days on which they begin. Default: every day.")
    start: StrictStr = Field(alias="from", description="When they begin, as `HH:MM`.", examples=["06:00"])
    to: StrictStr = Field(
        description="When they end, up to `24:00`. A time that is not after `from` is on the next day.",
        examples=["22:00"],
    )


class CalendarIn(WireModel):
    """When a machine can work, or a shift is on duty. It needs `origin`, and repeats for ever."""

    id: Id = Field(description="The name by which machines and shifts refer to it.")
    open: ListOf[OpenHoursIn] = Field(description="Its hours, in `time_zone`. They may overlap.")
    closed: ListOf[Date] | None = Field(
        None, description="Holidays, as `YYYY-MM-DD`. Each is closed from local midnight to midnight."
    )


class ShiftIn(WireModel):
    """Further members of a crew. Give either `calendar`, or `start` and `end`."""

    count: Count = Field(description="How many come on duty, on top of the crew's `count` and other shifts.")
    calendar: Id | None = Field(None, description="They are on duty whenever this calendar is open.")
    start: Instant | None = Field(None, description="For a shift that happens once: when it begins.")
    end: Instant | None = Field(None, description="For a shift that happens once: when it ends.")


class CrewIn(WireModel):
    """Technicians who do changeovers. A crew needs a `count`, or a shift with a `calendar`."""

    id: Id = Field(description="The name by which setup tables refer to it.")
    count: Count | None = Field(0, description="How many are always on duty.")
    shifts: ListOf[ShiftIn] | None = Field(None, description="Members who are on duty only at some times.")
    busy_until: ListOf[Instant] | None = Field(
        None, description="For each changeover that is under way at time 0: when it lets go of its member."
    )
