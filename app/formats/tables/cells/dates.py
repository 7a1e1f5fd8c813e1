"""One table's dates as moments, without guessing where a date or a local time has two readings."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, tzinfo

from app.formats.tables.cells.date_text import ORDERS, Written, take_apart
from app.formats.tables.options import TableOptions
from app.formats.tables.sheet import Cell, CellError, Report
from app.formats.wording import quote

# Most files hold only these, which need no taking apart.
_PLAIN = re.compile(r"2\d{3}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d)?(?:Z|[-+]\d\d:[0-5]\d)?", re.ASCII)
_ORDER_NAMES = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}


class Dates:
    def __init__(
        self, texts: Iterable[str], options: TableOptions, zone: tzinfo | None, report: Report
    ) -> None:
        self._options = options
        self._zone = zone
        self._report = report
        self._written = {text: take_apart(text) for text in texts if not _PLAIN.fullmatch(text)}
        self._orders = set(ORDERS)
        self._witness = ""  # a date that has only one reading
        if options.date_order:
            self._orders = {options.date_order}
            return
        for text, written in self._written.items():
            both = self._orders & written.days.keys() if written and not written.fixed else None
            if both and both != self._orders:
                self._orders, self._witness = both, text

    def moment(self, cell: Cell, is_due: bool = False, clock: timedelta | None = None) -> datetime:
        """`clock` is the time of day from another column."""
        is_due = is_due and clock is None
        zone = None
        if isinstance(cell, str) and _PLAIN.fullmatch(cell):
            with suppress(ValueError):
                cell = datetime.fromisoformat(cell)
        if isinstance(cell, datetime):
            local, zone = cell, cell.tzinfo
            if cell.microsecond:  # a workbook stores a binary fraction of a day
                _in_range(cell)
                local = (cell + timedelta(milliseconds=500)).replace(microsecond=0)
        elif isinstance(cell, date):
            local = self._whole_day(cell, is_due)
        elif isinstance(cell, str) and (written := self._written.get(cell) or take_apart(cell)):
            day, zone = self._day(written), written.zone
            if written.clock is None:
                local = self._whole_day(day, is_due)
            else:
                local = datetime.combine(_in_range(day), time()) + written.clock
        else:
            raise CellError(
                'is not a date. Write it like "2026-03-02 14:30", or as a number.', "invalid_time"
            )
        _in_range(local)
        if clock is not None:
            local = datetime.combine(local.date(), time()) + clock
        return local.replace(tzinfo=zone) if zone else self._localized(local)

    def day(self, cell: Cell) -> date:
        day, clock = None, None
        if isinstance(cell, datetime):
            day, clock = cell.date(), cell.time() != time()
        elif isinstance(cell, date):
            day = cell
        elif isinstance(cell, str) and (written := take_apart(cell)):
            day, clock = self._day(written), bool(written.clock)
        if day is None or clock:
            fix = 'Write it like "2026-03-02". For part of a day, use the sheet "Downtime".'
            raise CellError(f"is not a whole day. {fix}", "invalid_time")
        return _in_range(day)

    def _day(self, written: Written) -> date:
        if written.fixed:
            return next(iter(written.days.values()))
        days = {order: day for order, day in written.days.items() if order in self._orders}
        if not days:
            order = " or ".join(_ORDER_NAMES[order] for order in ORDERS if order in self._orders)
            source = f"as {quote(self._witness)} is" if self._witness else "as `date_order` says"
            raise CellError(
                f"is not a date with the {order}, {source}. Write all dates alike.", "invalid_time"
            )
        if len(set(days.values())) > 1:
            if not (written.dotted and "dmy" in days):
                choices = " or ".join(f"{day.day} {day:%B %Y} ({order})" for order, day in days.items())
                raise CellError(f"may be {choices}. Set `date_order` to the right one.", "ambiguous_date")
            self._report.assume("date_order", "Dates with dots were read day first. Else set `date_order`.")
            return days["dmy"]
        order, day = next(iter(days.items()))
        if self._witness and len(set(written.days.values())) > 1:
            text = f"Dates were read {_ORDER_NAMES[order]}, because {quote(self._witness)} must be."
            self._report.assume("date_order", f"{text} Else set `date_order`.")
        return day

    def _whole_day(self, day: date, is_due: bool) -> datetime:
        if is_due and self._options.due_time is None:
            text = "A due date or deadline without a time was read as 00:00, the start of that day."
            self._report.assume("due_time", f"{text} Set `due_time` to end to allow the whole day.")
        days = is_due and self._options.due_time == "end"
        return datetime.combine(_in_range(day), time()) + timedelta(days=days)

    def _localized(self, local: datetime) -> datetime:
        if self._zone is None:
            assume_utc(self._report)
            return local.replace(tzinfo=UTC)
        before, after = self._zone.utcoffset(local), self._zone.utcoffset(local.replace(fold=1))
        if before is None or after is None or before == after:
            return local.replace(tzinfo=self._zone)
        if before < after:
            text = f"does not exist in {self._zone}: the clocks go forward. Mend it, or check `time_zone`."
            raise CellError(text, "invalid_time")
        if self._options.repeated_hour is None:
            text = (
                f"occurs twice in {self._zone}: the clocks go back. Set `repeated_hour` to first or second."
            )
            raise CellError(text, "ambiguous_time")
        return local.replace(tzinfo=self._zone, fold=int(self._options.repeated_hour == "second"))


def assume_utc(report: Report) -> None:
    text = "Times without an offset were read as UTC. Set `time_zone` to the floor's, like Asia/Taipei."
    report.assume("time_zone", text)


def _in_range(day: date) -> date:
    if not 1970 <= day.year <= 2999:
        raise CellError("is outside the years 1970 to 2999. Check the year.", "out_of_range")
    return day
