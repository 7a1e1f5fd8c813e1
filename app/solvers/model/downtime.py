"""Work on a machine that is down at times. `stops` is `Shop.downtime`."""

from app.solvers.model.kernel import Row, Rows, inline, subroutine


@inline
def next_stop(stops: Rows, host: Row, time: int) -> int:
    """The machine's first that ends after `time`. It gallops, as calendars reach far beyond most times."""
    low: int = host.downtime_from
    high = min(low + 1, host.downtime_to)
    while high < host.downtime_to and stops[high - 1].end <= time:
        low, high = high, min(host.downtime_to, high + 2 * (high - low))
    while low < high:
        middle = (low + high) >> 1
        if stops[middle].end <= time:
            low = middle + 1
        else:
            high = middle
    return low


@subroutine
def first_gap(stops: Rows, host: Row, begin: int, length: int) -> int:
    """The first time from `begin` at which `length` seconds pass without a stop."""
    for down in stops[next_stop(stops, host, begin) : host.downtime_to]:
        if begin + length <= down.start:
            break
        begin = down.end
    return begin


@subroutine
def end_with_pauses(stops: Rows, host: Row, begin: int, work: int) -> int:
    """When that much work ends, which must be some."""
    for down in stops[next_stop(stops, host, begin) : host.downtime_to]:
        if begin + work <= down.start:
            break
        work -= max(0, down.start - begin)
        begin = down.end
    return begin + work


@subroutine
def begin_with_pauses(stops: Rows, host: Row, end: int, work: int) -> int:
    """The latest time at which that much work can begin, to be done by `end`, when the machine is up."""
    for index in range(next_stop(stops, host, end) - 1, host.downtime_from - 1, -1):
        if end - work >= stops[index].end:
            break
        work -= end - stops[index].end
        end = stops[index].start
    return end - work
