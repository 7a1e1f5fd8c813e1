"""What all of an import's tables share: its options and report, the time unit, the zone and the origin."""

import re
from datetime import UTC, datetime, tzinfo
from zoneinfo import ZoneInfo

from app.domain.objective import Exact
from app.formats.problem.times import UNIT_SECONDS
from app.formats.tables.cells.date_text import take_apart
from app.formats.tables.cells.dates import Dates, assume_utc
from app.formats.tables.options import TableOptions, zone_named
from app.formats.tables.sheet import CellError, Report, bad_option
from app.formats.wording import quote


class TimeFrame:
    def __init__(self, options: TableOptions, report: Report) -> None:
        self.options = options
        self.report = report
        self.time_unit = options.time_unit or "minute"
        self.unit_seconds = UNIT_SECONDS[self.time_unit]
        self.zone: tzinfo | None = zone_named(options.time_zone) if options.time_zone else None
        self.has_dates = False  # among the cells read so far
        self._origin: datetime | None = None
        if options.origin is None:
            return
        if options.origin.lower() == "now":
            self._origin = self._now()
            return
        # An unescaped + reaches us from a query as a space.
        text = re.sub(r"(:\d\d(?:\.\d+)?) (\d\d:?\d\d)$", r"\1+\2", options.origin)
        try:
            self._origin = Dates([text], options, self.zone, report).moment(text)
        except CellError as error:
            cause = str(error).replace("as a number", "as now")
            raise bad_option("origin", f"The origin {quote(text)} {cause}", error.code) from None
        if self.zone is None and (written := take_apart(text)):
            self.zone = written.zone

    def in_unit(self, seconds: Exact) -> int | float:
        top, bottom = seconds.numerator, seconds.denominator * self.unit_seconds
        return top / bottom if top % bottom else top // bottom

    @property
    def start(self) -> datetime:
        return self._origin or self._now()

    @property
    def zone_name(self) -> str | None:
        """For the problem's `time_zone`. A fixed offset needs none: the origin carries it."""
        return self.zone.key if isinstance(self.zone, ZoneInfo) else None

    def note_local_times(self) -> None:
        """A calendar's hours need an origin and a zone, as dates do."""
        self.has_dates = True
        if self.zone is None:
            assume_utc(self.report)
        elif self._origin and not self.zone_name:
            self._origin = self._origin.astimezone(self.zone)

    def settle_origin(self) -> str | None:
        """The given origin, or now once a date has been read."""
        if self._origin is None and self.has_dates:
            self._origin = self._now()
            text = f"The plan starts now, at {self._origin.isoformat()}. Set `origin` for another start."
            self.report.assume("origin", text)
        return self._origin.isoformat() if self._origin else None

    def _now(self) -> datetime:
        return datetime.now(self.zone or UTC).replace(second=0, microsecond=0)
