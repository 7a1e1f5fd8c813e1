"""What all of an import's tables share: the time unit, the zone and the origin."""

import re
from datetime import UTC, datetime, tzinfo

from app.formats.problem.times import UNIT_SECONDS
from app.formats.tables.date_text import take_apart
from app.formats.tables.dates import Dates
from app.formats.tables.options import TableOptions, zone_named
from app.formats.tables.sheet import CellError, Report, bad_option
from app.formats.wording import quote


class TimeFrame:
    def __init__(self, options: TableOptions, report: Report) -> None:
        self._report = report
        self.time_unit = options.time_unit or "minute"
        self.unit_seconds = UNIT_SECONDS[self.time_unit]
        self.zone: tzinfo | None = zone_named(options.time_zone) if options.time_zone else None
        self.earliest: datetime | None = None  # of the dates read so far
        self._origin: datetime | None = None
        if options.origin is None:
            return
        if options.origin.lower() == "now":
            self._origin = datetime.now(self.zone or UTC).replace(second=0, microsecond=0)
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

    def settle_origin(self, jobs: list[dict[str, object]]) -> str | None:
        """The given origin, or a proposal once a date has been read. The first proposal stands."""
        if self._origin is None and self.earliest is not None:
            releases = [release for job in jobs if isinstance(release := job.get("release"), str)]
            if jobs and len(releases) == len(jobs):
                self._origin, which = min(map(datetime.fromisoformat, set(releases))), "the first release"
            else:
                self._origin = self.earliest.replace(hour=0, minute=0, second=0, microsecond=0)
                which = "the start of the earliest day in the file"
            text = f"The plan starts at {self._origin.isoformat()}, {which}."
            self._report.assume("origin", f"{text} Set `origin` to the real start, or to now.")
        return self._origin.isoformat() if self._origin else None
