"""A step's exact times as a duration in whole seconds."""

from app.domain.objective import Exact
from app.formats.problem.times import seconds_up

Times = Exact | dict[str, Exact]
Rounded = tuple[int | dict[str, int], int]  # a duration, and its longest on any machine


def rounded(times: Times) -> Rounded:
    if not isinstance(times, dict):
        seconds = seconds_up(*times.as_integer_ratio())
        return seconds, seconds
    by_place = {
        place: time if type(time) is int else seconds_up(*time.as_integer_ratio())
        for place, time in times.items()
    }
    return by_place, max(by_place.values())


class TimesByTheUnit:
    """Lots of one quantity share a duration, whatever their families: it may list thousands of machines."""

    def __init__(self, times: Times) -> None:
        self._places = tuple(times) if isinstance(times, dict) else None
        # Most machines share one of a few speeds, so each distinct time is scaled only once.
        distinct: dict[tuple[int, int], int] = {}
        each = times.values() if isinstance(times, dict) else [times]
        self._kinds = [distinct.setdefault(time.as_integer_ratio(), len(distinct)) for time in each]
        self._distinct = tuple(distinct)
        self._by_quantity: dict[Exact, Rounded] = {}

    def of(self, quantity: Exact) -> Rounded:
        if quantity not in self._by_quantity:
            above, below = quantity.as_integer_ratio()
            seconds = [seconds_up(top * above, bottom * below) for top, bottom in self._distinct]
            by_place = zip(self._places or (), map(seconds.__getitem__, self._kinds), strict=False)
            self._by_quantity[quantity] = dict(by_place) if self._places else seconds[0], max(seconds)
        return self._by_quantity[quantity]
