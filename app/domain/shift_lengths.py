"""Whether work can ever fit a machine's shifts, and its changeover those of the crew."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from app.domain.calendars import DAY, WEEK, Calendar
from app.domain.crews import Crew
from app.domain.spans import Spans

# Weeks repeat, so a few stand for all. A later night that is longer because the clocks change is not
# counted: nobody means a lot to wait months for it.
SAMPLE = 4 * WEEK
_ENDLESS = WEEK + DAY  # what has no break for so long has none at all


class ShiftLengths:
    """Holidays and downtime are left out, since they pass. So is other work."""

    def __init__(self, calendar: Calendar | None, pauses: bool, crew: Crew | None) -> None:
        self._calendar = calendar
        self._pauses = pauses
        self._crew = None if crew is None or crew.count else crew

    @cached_property
    def longest(self) -> float:
        """The most work that can be done without being cut off."""
        if self._pauses:
            return math.inf
        return max((_length(*span) for span in _open_in(self._calendar, 0, SAMPLE)), default=0)

    def fits(self, changeover: int, rest: int) -> bool:
        """`rest` follows the changeover at once, and needs no crew."""
        if changeover + rest > self.longest:
            return False
        if self._crew is None or not changeover:
            return True

        def among(stretches: set[tuple[float, float]]) -> bool:
            return any(changeover <= attended and changeover + rest <= up for attended, up in stretches)

        return among(self._weekly) or among(self._around_single_shifts)

    @cached_property
    def _weekly(self) -> set[tuple[float, float]]:
        return set(self._stretches(0, SAMPLE))

    @cached_property
    def _around_single_shifts(self) -> set[tuple[float, float]]:
        single = [shift for shift in self._crew.shifts if not shift.calendar] if self._crew else []
        windows = Spans((max(0, s.start - WEEK), min(s.end, max(0, s.start) + SAMPLE) + WEEK) for s in single)
        return {stretch for window in windows for stretch in self._stretches(*window)}

    def _stretches(self, start: int, end: int) -> Iterator[tuple[float, float]]:
        """From each time at which a changeover could begin: how long it is attended, and the machine up."""
        assert self._crew is not None
        up = _open_in(self._calendar, start, end)
        present = Spans(
            span
            for shift in self._crew.shifts
            for span in (
                _open_in(shift.calendar, start, end) if shift.calendar else shift.spans_in(start, end)
            )
        )
        if self._pauses:
            for (_, begins), (ends, _) in pairwise([(start, start), *(up - present), (end, end)]):
                yield math.inf if ends - begins >= _ENDLESS else up.within(begins, ends), math.inf
            return
        for opens, closes in up:
            for begins, ends in present.clipped(opens, closes):
                yield _length(begins, ends), math.inf if self.longest == math.inf else closes - begins


def _open_in(calendar: Calendar | None, start: int, end: int) -> Spans:
    if calendar is None:
        return Spans([(start, end)])
    return (replace(calendar, closed=frozenset()) if calendar.closed else calendar).open_in(start, end)


def _length(start: int, end: int) -> float:
    return math.inf if end - start >= _ENDLESS else end - start
