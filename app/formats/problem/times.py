"""Times as users write them, read into whole seconds."""

import math
import re
from collections.abc import Callable, Mapping
from datetime import date, datetime, timedelta, tzinfo
from decimal import Decimal
from fractions import Fraction
from typing import cast

from pydantic import TypeAdapter

from app.domain.objective import Exact
from app.formats.faults import FaultLog
from app.formats.wording import child, quote

UNIT_SECONDS = {"second": 1, "minute": 60, "hour": 3600}
_YEAR = 365 * 24 * 3600
MAX_INSTANT = 100 * _YEAR
MAX_DURATION = 50 * _YEAR  # fits a 32-bit integer

Written = int | float | str
Rounding = Callable[[Exact], int]

_MICROSECOND = timedelta(microseconds=1)
_MINUTE = timedelta(minutes=1)
_TIMESTAMP = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?[0-5]\d)", re.ASCII)
_FIXED_DURATION = re.compile(r"P([\d.,]+[WD])*(T([\d.,]+[HMS])+)?", re.ASCII)
_TIMEDELTA = TypeAdapter(timedelta)


def exact(number: int | float, factor: int = 1) -> Exact:
    """The decimal that the user wrote, not the binary fraction nearest to it."""
    if isinstance(number, int):
        return number * factor
    top, bottom = Decimal(repr(number)).as_integer_ratio()
    return Fraction(top * factor, bottom) if top * factor % bottom else top * factor // bottom


def exact_weight(number: int | float) -> Exact:
    """Kept to nine decimals, so that solvers can scale it to an integer. 0.3333333333333333 is a third."""
    value = exact(number)
    if value.denominator > 10**9:
        simple = Fraction(value).limit_denominator(1000)
        value = simple if abs(simple - value) < 1e-12 else round(Fraction(value), 9)
    return value.numerator if value.denominator == 1 else value


def whole_seconds(seconds: Exact, rounding: Rounding) -> int:
    """7 s written as 0.11666666666666667 minutes is 7 s, so a microsecond's difference is not rounded."""
    if isinstance(seconds, int):
        return seconds
    nearest = round(seconds)
    off = abs(seconds.numerator - nearest * seconds.denominator)
    return nearest if nearest and off * 10**6 <= seconds.denominator else rounding(seconds)


def seconds_up(numerator: int, denominator: int) -> int:
    """`whole_seconds` of a duration, rounded up, without the cost of a `Fraction`."""
    whole, rest = divmod(numerator, denominator)
    return whole if not rest or (whole and rest * 10**6 <= denominator) else whole + 1


def read_timestamp(text: str, pointer: str, log: FaultLog) -> datetime | None:
    cause = 'is not an RFC 3339 timestamp. Write it like "2026-03-02T06:00:00+08:00".'
    if _TIMESTAMP.fullmatch(text.upper()):
        try:
            return datetime.fromisoformat(text.upper())
        except ValueError as error:
            cause = f"is not a real time: {error}."
    elif _TIMESTAMP.fullmatch(f"{text.upper()}Z"):
        cause = 'has no offset from UTC. Add one, such as "Z" or "+08:00".'
    log.add(pointer, "invalid_time", f"{quote(text)} {cause}")
    return None


def write_timestamp(origin: datetime, seconds: int, zone: tzinfo | None = None) -> str | None:
    """In the offset that the zone has at that instant, else in the origin's. None after the year 9999."""
    try:
        moment = origin + timedelta(seconds=seconds)
        if zone is None:
            return moment.isoformat()
        local = moment.astimezone(zone)
    except OverflowError:  # by setups that were meant to be never paid
        return None
    # A century ago some offsets had seconds, which RFC 3339 cannot write.
    return (moment if (local.utcoffset() or _MINUTE) % _MINUTE else local).isoformat()


class Clock:
    """Reads one problem's times. What it cannot read, it logs and returns as None."""

    def __init__(
        self,
        unit_seconds: int,
        origin: datetime | None,
        log: FaultLog,
        quiet: bool = False,
        horizon_days: float = 36500,
    ) -> None:
        """`quiet` says that an origin was given and is already logged as faulty."""
        self._unit = unit_seconds
        self.origin = origin
        self._log = log
        self._quiet = quiet
        self._horizon = min(int(horizon_days * 86400), MAX_INSTANT)

    def instant(self, value: Written | None, pointer: str, rounding: Rounding) -> int | None:
        if type(value) is int and abs(value * self._unit) <= self._horizon:  # the usual case
            return value * self._unit
        seconds = None if value is None else self.exact_instant(value, pointer)
        return None if seconds is None else whole_seconds(seconds, rounding)

    def duration(self, value: Written | None, pointer: str, rounding: Rounding = math.ceil) -> int | None:
        seconds = self.exact_duration(value, pointer)
        return None if seconds is None else whole_seconds(seconds, rounding)

    def durations(self, values: Mapping[str, Written], pointer: str) -> dict[str, int]:
        """A row of a setup table."""
        if set(map(type, values.values())) == {int}:
            numbers, unit = cast(Mapping[str, int], values), self._unit
            if max(numbers.values()) * unit <= MAX_DURATION:
                return {key: number * unit for key, number in numbers.items()}
        row: dict[str, int] = {}
        read: dict[Written, int] = {}
        for key, value in values.items():
            if value not in read and (seconds := self.duration(value, child(pointer, key))) is not None:
                read[value] = seconds
            row[key] = read.get(value, 0)
        return row

    def exact_instant(self, value: Written | None, pointer: str) -> Exact | None:
        if value is None:
            return None
        seconds: Exact
        if not isinstance(value, str):
            seconds = exact(value, self._unit)
        elif self._is_number(value, pointer):
            return None
        else:
            moment = read_timestamp(value, pointer, self._log)
            if moment is None or (origin := self._origin_for(value, pointer)) is None:
                return None
            seconds = Fraction((moment - origin) // _MICROSECOND, 10**6)
        if -self._horizon <= seconds <= self._horizon:
            return seconds
        self._too_far(value, pointer, "Count from the problem's start, in its `time_unit`.")
        return None

    def exact_span(
        self, start: Written | None, end: Written | None, pointer: str, subject: str
    ) -> tuple[Exact, Exact] | None:
        """The `start` and `end` of the object at `pointer`."""
        begins, ends = (
            self.exact_instant(start, f"{pointer}/start"),
            self.exact_instant(end, f"{pointer}/end"),
        )
        if begins is None or ends is None:
            return None
        if ends < begins:
            text = f"{subject} ends at {quote(end)}, before it starts at {quote(start)}."
            self._log.add(f"{pointer}/end", "out_of_range", f"{text} Give its end, not its length.")
            return None
        return begins, ends

    def check_date(self, day: date, pointer: str) -> bool:
        """Whether it is near enough to time 0."""
        if self.origin is None or abs((day - self.origin.date()).days) * 86400 <= self._horizon:
            return True
        self._too_far(day.isoformat(), pointer, "Check the year.")
        return False

    def _too_far(self, value: Written, pointer: str, fix: str) -> None:
        horizon = "100 years" if self._horizon == MAX_INSTANT else f"{self._horizon / 86400:g} days"
        self._log.add(pointer, "out_of_range", f"{quote(value)} is more than {horizon} from time 0. {fix}")

    def plain_duration(self, value: Written) -> Exact | None:
        """A number that is well within range, which needs no pointer."""
        if isinstance(value, str) or value * self._unit > _YEAR:
            return None
        return exact(value, self._unit)

    def exact_duration(self, value: Written | None, pointer: str) -> Exact | None:
        if value is None:
            return None
        seconds = self._iso_duration(value, pointer) if isinstance(value, str) else exact(value, self._unit)
        if seconds is None or seconds <= MAX_DURATION:
            return seconds
        self._log.add(pointer, "out_of_range", f"{quote(value)} is more than 50 years. Check `time_unit`.")
        return None

    def _iso_duration(self, text: str, pointer: str) -> Exact | None:
        if self._is_number(text, pointer):
            return None
        cause = 'is not a duration. Give a number, or an ISO 8601 duration such as "PT1H30M".'
        if _FIXED_DURATION.fullmatch(text):
            try:
                length = _TIMEDELTA.validate_python(text)
            except ValueError:
                pass
            else:
                return Fraction(length // _MICROSECOND, 10**6) if self._origin_for(text, pointer) else None
        elif re.match(r"P[^T]*\d[YM]", text):
            cause = 'counts months or years, whose length varies. Use days ("P30D") or minutes ("PT30M").'
        self._log.add(pointer, "invalid_time", f"{quote(text)} {cause}")
        return None

    def _is_number(self, text: str, pointer: str) -> bool:
        if found := re.fullmatch(r"\s*-?\d+(\.\d+)?\s*", text):
            self._log.add(pointer, "wrong_type", f"{quote(text)} is a string. Write the number unquoted.")
        return bool(found)

    def _origin_for(self, text: str, pointer: str) -> datetime | None:
        if self.origin is None and not self._quiet:
            message = f"{quote(text)} needs the problem's `origin`. Add one, or give a number."
            self._log.add(pointer, "origin_needed", message)
        return self.origin
