"""What a header says of its cells beyond their field: `(h)`, `per wafer`, `units/h`, `(hh:mm)`, `(UTC)`."""

import re
from fractions import Fraction
from typing import Literal, NamedTuple

from app.domain.objective import Exact

Per = Literal["lot", "wafer", "unit"]

UNIT_WORDS: dict[str, Exact] = {
    **dict.fromkeys(("ms", "msec", "milliseconds", "毫秒", "ミリ秒"), Fraction(1, 1000)),
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds", "sek", "sekunde", "sekunden", "秒"), 1),
    **dict.fromkeys(("m", "min", "mins", "minute", "minutes", "minuten", "分", "分鐘", "分钟", "分間"), 60),
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours", "std", "stunde", "stunden"), 3600),
    **dict.fromkeys(("小時", "小时", "時間", "時", "时"), 3600),
    **dict.fromkeys(("d", "day", "days", "tag", "tage", "天", "日"), 86400),
}
_COUNTED: dict[Per, str] = {
    "lot": "lots?|los|batch|批|ロット",
    "wafer": "wafers?|wfrs?|wf|scheiben?|片|枚|ウェー?ハー?|ウエハー?",
    "unit": (
        "units?|u|pcs?|pieces?|dies?|chips?|parts?|devices?|duts?|ea|stück|stueck|stk|st|teile?|顆|颗|個|个|件"
    ),
}
_BEGIN, _END = r"(?<![^\W_])", r"(?![^\W_])"  # like \b, but an underscore parts words
_NOUN = "|".join(f"(?P<{per}>{words})" for per, words in _COUNTED.items())
_UNIT = "|".join(UNIT_WORDS)
_PER = rf"(?:/\s*|{_BEGIN}(?:per|pro|je|an?|each)[\s_-]+)"


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


_CLOCK = _pattern(r"(?P<hours>\[?hh?\]?:mm(?::ss)?)|\[?mm?\]?:ss|min:se[ck]")
_RATE = _pattern(rf"{_BEGIN}(?P<k>k)?(?:{_NOUN})\.?[\s_]*{_PER}(?P<time>{_UNIT}){_END}")
_HOURLY = _pattern(rf"{_BEGIN}(?P<k>k)?(?:(?P<unit>[up]ph)|(?P<wafer>wph)){_END}")
_EACH = (
    _pattern(rf"{_PER}(?:{_NOUN}){_END}"),
    _pattern(rf"(?:[每單单]|(?<!\w)1(?=[^\x00-\x7f]))(?:{_NOUN})(?:あたり|当たり|当り)?の?"),
    _pattern(rf"(?:{_NOUN})(?:あたり|当たり|当り)の?"),
    _pattern(r"^(?:(?P<unit>unit|stück)|(?P<lot>lot|total))(?=[\s_]?(?:test[\s_]?)?(?:time|zeit))"),
)
# 時間 is "hours" in brackets, and otherwise "time".
_WITH_UNIT = _pattern(rf"(?:^|[\s_/,-]+(?!時間|时间)|\s*[(\[]\s*)(?:in[\s_])?({_UNIT})[.\s_)\]]*$")
_THOUSANDS = _pattern(rf"{_BEGIN}(?:k(?:pcs|ea|u|units)?|x?\s?1[,.]?000s?|tsd|千\w?){_END}")
_COUNTS = _pattern(
    rf"(?P<wafer>wafer|{_BEGIN}wfr|scheibe|片|枚|ウ[ェエ]ー?ハ)|(?P<unit>unit|pcs|die|chip|stück|顆|颗|個)"
)
_DATE_FORM = _pattern(r"([dtmyj])\1*[-/.]([dtm])\2*[-/.][dtyj]+(?:\s+hh?:mm(?::ss)?)?")
_UTC = _pattern(rf"{_BEGIN}(?:utc|gmt)([-+]\d\d?(?::?[0-5]\d)?)?{_END}")
_EMPTIED = re.compile(r"[(\[][\s.,/_-]*[)\]]")
_ORDERS = {"d": "dmy", "t": "dmy", "m": "mdy", "y": "ymd", "j": "ymd"}


class Measure(NamedTuple):
    unit_seconds: Exact | None = None  # of a plain number; for a rate, the time in which so many are done
    per: Per | None = None  # what a time is for, or what a quantity or a rate counts
    clock: Literal["h:mm", "m:ss"] | None = None
    scale: int | None = None  # 1000 in "Qty (k)"
    date_order: str | None = None
    zone: str | None = None

    def over(self, other: "Measure") -> "Measure":
        """This one, with its gaps filled from the other."""
        if self.unit_seconds:
            other = other._replace(clock=None)
        return Measure._make(mine or theirs for mine, theirs in zip(self, other, strict=True))


def length_measure(header: str) -> tuple[str, Measure]:
    """The header without the words that measure a length of time, and what they say."""
    measure = Measure()
    if found := _CLOCK.search(header):
        measure = Measure(3600, clock="h:mm") if found["hours"] else Measure(60, clock="m:ss")
        header = _without(found)
    if found := next(filter(None, (each.search(header) for each in _EACH)), None):
        header, measure = _without(found), measure._replace(per=_counted(found))
    # Beside an English name, "std" is the standard time and not Stunden.
    found = _WITH_UNIT.search(header)
    if found and not (found[1].lower() == "std" and "time" in header.lower()):
        header, measure = _without(found), measure._replace(unit_seconds=UNIT_WORDS.get(found[1].lower()))
    return header, measure


def rate_measure(header: str) -> tuple[str, Measure]:
    scale = None
    if found := _RATE.search(header):
        seconds = UNIT_WORDS.get(found["time"].lower())
    elif found := _HOURLY.search(header):
        seconds = 3600
    else:
        return header, Measure()
    if found["k"]:
        scale = 1000
    return _without(found), Measure(seconds, _counted(found), scale=scale)


def instant_measure(header: str) -> tuple[str, Measure]:
    measure = Measure()
    if found := _DATE_FORM.search(header):
        header, measure = _without(found), Measure(date_order=_ORDERS.get(found[1].lower()))
    if found := _UTC.search(header):
        header, measure = _without(found), measure._replace(zone=found[1] or "UTC")
    if (found := _CLOCK.search(header)) and found["hours"]:
        header = _without(found)
    # "Due Day" and "納期 日" hold dates, where "Due (days)" holds numbers.
    if (found := _WITH_UNIT.search(header)) and found[0].strip(" _-").lower() not in ("day", "tag", "日"):
        header, measure = _without(found), measure._replace(unit_seconds=UNIT_WORDS.get(found[1].lower()))
    return header, measure


def quantity_measure(header: str) -> tuple[str, Measure]:
    thousands, counts = _THOUSANDS.search(header), _COUNTS.search(header)
    measure = Measure(per=_counted(counts) if counts else None, scale=1000 if thousands else None)
    return _without(thousands) if thousands else header, measure


def _without(found: re.Match[str]) -> str:
    return _EMPTIED.sub("", found.string[: found.start()] + found.string[found.end() :]).strip()


def _counted(found: re.Match[str]) -> Per:
    return next(per for per in _COUNTED if found.groupdict().get(per))
