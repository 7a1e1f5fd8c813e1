"""The time axis: where a time lies, and how it is written."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from app.formats.gantt import style, svg

_DAY = 86400
_CLOCK_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200)
_TICK_SPACING = 75


@dataclass(frozen=True, slots=True)
class Axis:
    left: float
    width: float
    horizon: float  # in the user's unit, as is every time here
    unit_seconds: int
    origin: datetime | None  # in the floor's zone

    def x(self, time: float) -> float:
        return self.left + self.width * min(max(time, 0), self.horizon) / self.horizon

    def write(self, time: float) -> str:
        if self.origin is None:
            return figure(time)
        try:
            moment = _after(self.origin, round(time * self.unit_seconds))
        except OverflowError:
            return "after the year 9999"
        return f"{moment:%Y-%m-%d %H:%M:%S}".removesuffix(":00") + _offset_if_repeated(moment)

    def draw(self, top: float, bottom: float) -> Iterator[str]:
        """Grid lines between the two heights, labelled above and below."""
        centred = f'text-anchor="middle" {style.MUTED}'
        for time, label, date in self._clock_ticks(self.origin) if self.origin else self._number_ticks():
            x = self.x(time)
            yield svg.line(x, top, x, bottom + 4, style.GRID)
            yield svg.text(x, top - 6, label, centred)
            yield svg.text(x, bottom + 16, label, centred)
            if date:
                yield svg.text(x, top - 19, date, centred)

    def _number_ticks(self) -> Iterator[tuple[float, str, str]]:
        step = _round_step(self.horizon * _TICK_SPACING / self.width)
        for index in range(int(self.horizon / step) + 1):
            yield index * step, figure(index * step, 6), ""

    def _clock_ticks(self, origin: datetime) -> Iterator[tuple[float, str, str]]:
        """On round clock times, with the date wherever it changes."""
        span = self.horizon * self.unit_seconds
        least = span * _TICK_SPACING / self.width
        step = next((s for s in _CLOCK_STEPS if s >= least), 0) or _DAY * _round_step(max(1, least / _DAY))
        shown = None
        for seconds in (
            _midnights(origin, span, int(step) // _DAY)
            if step >= _DAY
            else _round_times(origin, span, int(step))
        ):
            moment = _after(origin, seconds)
            date = moment.date().isoformat()
            clock = (f"{moment:%H:%M:%S}" if step < 60 else f"{moment:%H:%M}") + _offset_if_repeated(moment)
            time = seconds / self.unit_seconds
            yield (time, date, "") if step >= _DAY else (time, clock, "" if date == shown else date)
            shown = date


def _after(origin: datetime, seconds: float) -> datetime:
    """Adding to a local time would count the hours on its clock, and not those that pass."""
    return (origin.astimezone(UTC) + timedelta(seconds=seconds)).astimezone(origin.tzinfo)


def _offset_if_repeated(moment: datetime) -> str:
    """Tells apart the two hours that share their times when the clocks go back."""
    offset = moment.utcoffset()
    if offset == moment.replace(fold=1 - moment.fold).utcoffset():
        return ""
    return f" UTC{moment:%z}".removesuffix("00").replace("+0", "+").replace("-0", "-")


def _midnights(origin: datetime, span: float, days: int) -> Iterator[float]:
    first = origin.date() + timedelta(origin.time() != datetime.min.time())
    for ordinal in range(first.toordinal(), _after(origin, span).toordinal() + 1, days):
        yield datetime.fromordinal(ordinal).replace(tzinfo=origin.tzinfo).timestamp() - origin.timestamp()


def _round_times(origin: datetime, span: float, step: int) -> list[float]:
    """The seconds from the origin at which the clock shows a multiple of the step."""
    times: list[float] = []
    for offset in dict.fromkeys(_after(origin, end).utcoffset() or timedelta() for end in (0, span)):
        first = -(origin.timestamp() + offset.total_seconds()) % step
        for seconds in (first + step * index for index in range(int((span - first) // step) + 1)):
            if _after(origin, seconds).utcoffset() == offset and not (
                times and seconds - times[-1] < 0.6 * step
            ):
                times.append(seconds)
    return times


def figure(value: float, decimals: int = 2) -> str:
    return f"{value:,.{decimals}f}".rstrip("0").rstrip(".")


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)
