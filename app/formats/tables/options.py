"""What a person can say about a file to settle how it is read."""

import re
from datetime import timedelta, timezone, tzinfo
from typing import Literal
from zoneinfo import ZoneInfo

from pydantic import Field, field_validator

from app.formats.faults import WireModel
from app.formats.problem.wire import TimeUnit

DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "pipe": "|"}
_OFFSET = re.compile(r"(?:UTC|GMT)?([-+ ])(\d\d?)(?::?([0-5]\d))?", re.IGNORECASE)


class TableOptions(WireModel):
    origin: str | None = Field(None, description="Time 0: a date and time, or `now`, the default.")
    time_unit: TimeUnit | None = Field(None, description="Of plain numbers. Default: `minute`.")
    time_zone: str | None = Field(
        None,
        description="Of calendars, and of times without an offset: `Asia/Taipei` or `+08:00`. "
        "Default: the problem's, else the origin's.",
    )
    date_order: Literal["dmy", "mdy", "ymd"] | None = Field(None, description="Settles 03/04/2026.")
    repeated_hour: Literal["first", "second"] | None = Field(
        None, description="Settles a local time that occurs twice, when the clocks go back."
    )
    due_time: Literal["start", "end"] | None = Field(
        None, description="Whether a due date or deadline without a time is the start or the end of its day."
    )
    date_numbers: Literal["dates", "times"] | None = Field(
        None, description="Whether 46083 or 20260302 is a date, or a time in `time_unit`."
    )
    decimal: Literal["point", "comma"] | None = Field(None, description="The decimal mark. Settles 1,234.")
    priority: Literal["smallest_first", "largest_first"] | None = Field(
        None, description="Which number in a column of priorities is the most urgent."
    )
    encoding: str | None = Field(
        None, description="Of a CSV file without a byte-order mark: `big5`, `cp1252`."
    )
    delimiter: Literal["comma", "semicolon", "tab", "pipe"] | None = Field(
        None, description="Of a CSV file. Default: the one that gives the most known headers."
    )
    sheet: str | None = Field(None, description="The sheet that lists the lots.")
    header_row: int | None = Field(None, ge=1, description="The row of the lot list's header, from 1.")
    column: list[str] = Field(
        [],
        description="`HEADER=FIELD` says what a column of the lot list holds. Repeat it for several. "
        "The field may have a unit, as in `Time=duration (s/unit)`.",
    )

    @field_validator("time_zone")
    @classmethod
    def _known_zone(cls, name: str | None) -> str | None:
        if name is not None:
            zone_named(name)
        return name

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, name: str | None) -> str | None:
        try:
            b"    ".decode(name or "ascii", "ignore")
        except (LookupError, ValueError):
            raise ValueError("Expected an encoding such as utf-8, big5, gbk, cp932 or cp1252") from None
        return name


class ProblemOptions(TableOptions):
    testers: int | None = Field(
        None, ge=1, le=10_000, description="For a file that lists none: so many like testers, from T1."
    )
    changeover: float | None = Field(
        None,
        ge=0,
        allow_inf_nan=False,
        description="For a file with no setups: the time of any change of family.",
    )


def zone_named(name: str) -> tzinfo:
    """An unescaped + reaches us from a query as a space."""
    try:
        if found := _OFFSET.fullmatch(name):
            offset = timedelta(hours=int(found[2]), minutes=int(found[3] or 0))
            return timezone(-offset if found[1] == "-" else offset)
        return ZoneInfo("UTC" if name.upper() in ("Z", "UTC") else name)
    except (LookupError, ValueError, OSError):
        raise ValueError("Expected a time zone such as Asia/Taipei, UTC or +08:00") from None
