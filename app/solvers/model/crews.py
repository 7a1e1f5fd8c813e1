"""Crews as a cumulative resource: the changeovers that are booked, and when one more can begin.

Members are not told apart, so one may hand over to another. `Bookings` holds, by crew, the begins and the
ends of the booked spans. Each list is in order, with owners in the low bits, and its length comes first.
"""

import numpy as np

from app.solvers.model.kernel import NONE, Ints, Row, Rows, inline, subroutine
from app.solvers.model.shop import BEYOND_CALENDARS, NEVER, Shop
from app.solvers.model.timing import earliest_start, next_pause, setup_start

Bookings = Ints
BEGINS, ENDS = range(2)
_OWNER_BITS = 21
_OWNERS = (1 << _OWNER_BITS) - 1


def no_bookings(shop: Shop) -> Bookings:
    """A changeover that pauses takes a span for each of its parts."""
    spans = shop.size * (4 if shop.machines["pauses"].any() else 1) + 64
    return np.zeros((shop.machines["crew"].max() + 1, 2, spans), np.int64)


@inline
def time_of(key: int) -> int:
    return key >> _OWNER_BITS


@inline
def owner_of(key: int) -> int:
    return key & _OWNERS


@inline
def _first_above(keys: Ints, key: int) -> int:
    low, length = 1, keys[0]
    while length > 0:
        half = length >> 1
        is_below = keys[low + half] <= key
        low, length = low + (half + 1) * is_below, length - half - 1 if is_below else half
    return low


@subroutine
def first_after(keys: Ints, time: int) -> int:
    """The place of the first begin, or end, that is later than `time`."""
    return _first_above(keys, (min(time, BEYOND_CALENDARS - 1) << _OWNER_BITS) | _OWNERS)


@inline
def crew_time(host: Row, setup: int) -> int:
    """How much of a setup takes a member of a crew that can run short."""
    return 0 if host.crew == NONE else max(0, setup - host.load_time)


@inline
def book(shop: Shop, bookings: Bookings, host: Row, owner: int, begin: int, work: int, sign: int) -> None:
    """Book a changeover that does not clash; or with a negative sign, cancel it."""
    if work:
        _book(shop, bookings[host.crew], host, owner, begin, work, sign)


@subroutine
def _book(shop: Shop, lists: Ints, host: Row, owner: int, begin: int, work: int, sign: int) -> None:
    while work > 0:
        end, resume = next_pause(shop, host, begin, work)
        for side in range(2 * (begin < end < BEYOND_CALENDARS)):
            keys, key = lists[side], ((end if side == ENDS else begin) << _OWNER_BITS) | owner
            place = _first_above(keys, key)
            if sign > 0:
                later = keys[place : keys[0] + 2]
                for index in range(len(later) - 1):
                    back = np.uint64(len(later) - 2 - index)
                    later[back + np.uint64(1)] = later[back]
                later[0] = key
            else:
                later = keys[place - 1 : keys[0] + 1]
                for index in range(len(later) - 1):
                    later[index] = later[index + 1]
            keys[0] += sign
        begin, work = resume, work - (end - begin)


@subroutine
def first_clash(shop: Shop, bookings: Bookings, host: Row, begin: int, work: int) -> tuple[int, int]:
    """The first time in that changeover at which no member is free, or NEVER; and when one is again."""
    lists, duty = bookings[host.crew], shop.duty[host.duty_from : host.duty_to]
    begins, ends, count = lists[BEGINS], lists[ENDS], lists[BEGINS, 0]
    room = len(begins) - 1 - count
    while work > 0 and begin < BEYOND_CALENDARS:
        end, resume = next_pause(shop, host, begin, work)
        if room == 0:
            return begin, BEYOND_CALENDARS
        begun, ended, step = first_after(begins, begin), first_after(ends, begin), _step_at(duty, begin)
        time, clash = begin, NEVER
        while time < end or clash != NEVER:
            if begun - ended < duty[step].members:
                if clash != NEVER:
                    return clash, time
            elif clash == NEVER:
                clash = time
            if step + 1 == len(duty):
                break
            next_begin = time_of(begins[begun]) if begun <= count else NEVER
            next_end = time_of(ends[ended]) if ended <= count else NEVER
            time = min(next_begin, next_end, duty[step + 1].start)
            while begun <= count and time_of(begins[begun]) == time:
                begun += 1
            while ended <= count and time_of(ends[ended]) == time:
                ended += 1
            step += duty[step + 1].start == time
        begin, work, room = resume, work - (end - begin), room - 1
    return NEVER, NEVER


@inline
def _step_at(duty: Rows, time: int) -> int:
    low, high = 0, 1
    while high < len(duty) and duty[high].start <= time:
        low, high = high, min(len(duty), 2 * high + 1)
    while high - low > 1:
        middle = (low + high) >> 1
        if duty[middle].start <= time:
            low = middle
        else:
            high = middle
    return low


@inline
def start_with_crew(shop: Shop, bookings: Bookings, host: Row, start: int, setup: int, length: int) -> int:
    """The first start, from one that all else allows, whose changeover finds a member free."""
    work = crew_time(host, setup)
    while work:
        clash, free = first_clash(shop, bookings, host, setup_start(shop, host, start, setup), work)
        if clash == NEVER:
            break
        start = earliest_start(shop, host, free, -NEVER, start, setup, length)
    return start
