"""From a column's header to the field that it holds."""

import re
import unicodedata
from collections.abc import Mapping
from typing import Literal, NamedTuple

from app.formats.tables.headers.measures import (
    Measure,
    instant_measure,
    length_measure,
    quantity_measure,
    rate_measure,
)

Kind = Literal[
    "text",
    "remark",
    "list",
    "number",
    "quantity",
    "rate",
    "instant",
    "duration",
    "durations",
    "flag",
    "json",
    "temperature",
    "tools",
    "waits",
    "weekdays",
    "clock",
    "day",
]

_MEASURES = {
    "rate": rate_measure,
    "durations": length_measure,
    "duration": length_measure,
    "waits": length_measure,
    "instant": instant_measure,
    "day": instant_measure,
    "quantity": quantity_measure,
}
_JUST_TIME = ("", "time", "zeit", "時間", "时间")
_WITH_NOTE = re.compile(r"(.+?)\s*[(\[].*[)\]]")
_ON_MACHINE, _TOOLS_ON = (
    re.compile(rf"{field}(?:\s*[.:@]\s*|[\s_]on[\s_])(.+)", re.IGNORECASE) for field in ("duration", "tools")
)
_TWO_SCRIPTS = re.compile(
    r"([^a-zA-Z]*[\u3000-\u9fff])([\x00-\x7f]+)|([\x00-\x7f]+)([\u3000-\u9fff].*)", re.DOTALL
)
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])")


def folded(name: str) -> str:
    """A name without its case, spacing and punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", name).casefold())


class Heading(NamedTuple):
    field: str
    measure: Measure = Measure()
    machine: str | None = None  # from "Duration: T1"
    rank: int = 1  # of two columns for one field the lower is read: 0 is the user's choice, 2 a loose name


class Layout:
    def __init__(self, what: str, required: tuple[str, ...], fields: Mapping[str, tuple[Kind, str]]) -> None:
        """Each field has its kind, and its other names with spaces between. Those after a bar are loose."""
        self.what = what
        self.required = required
        self.kinds = {field: kind for field, (kind, _) in fields.items()}
        self.by_name: dict[str, Heading] = {}
        for field, (_, names) in fields.items():
            usual, _, loose = names.partition("|")
            self.by_name |= {folded(name): Heading(field, rank=2) for name in loose.split()}
            self.by_name |= {folded(name): Heading(field) for name in (field, *usual.split())}

    def match(self, header: str) -> Heading | None:
        header = unicodedata.normalize("NFKC", header[:200]).strip()
        if heading := self._match(header):
            return heading
        if (spaced := _CAMEL.sub(" ", header)) != header and (heading := self._match(spaced)):
            return heading._replace(rank=2)
        if found := _TWO_SCRIPTS.fullmatch(header):
            one, other = (self._match(part.strip(" /\n")) for part in found.groups() if part)
            if one and other and one.field == other.field:
                return Heading(one.field, one.measure.over(other.measure), rank=2)
        return None

    def measure(self, header: str, field: str) -> tuple[str, Measure]:
        """What the header says of its cells if they hold that field, and the rest of it."""
        read = _MEASURES.get(self.kinds[field])
        return read(unicodedata.normalize("NFKC", header[:200]).strip()) if read else (header, Measure())

    def _match(self, header: str) -> Heading | None:
        if heading := self.by_name.get(folded(header)):
            return heading._replace(measure=self.measure(header, heading.field)[1])
        for kind, read in _MEASURES.items():
            rest, measure = read(header)
            if rest != header and (heading := self._measured(rest, measure, kind)):
                return heading
        if (found := _ON_MACHINE.fullmatch(header)) and self.kinds.get("duration") == "durations":
            return Heading("duration", machine=found[1])
        if (found := _TOOLS_ON.fullmatch(header)) and "tools" in self.kinds and self.what != "testers":
            return Heading("tools", machine=found[1])
        # A note on a time could change its meaning, so that header stays unknown.
        heading = self.by_name.get(folded(found[1])) if (found := _WITH_NOTE.fullmatch(header)) else None
        if heading is None or self.kinds[heading.field] in _MEASURES.keys() - {"quantity"}:
            return None
        return heading._replace(measure=self.measure(header, heading.field)[1])

    def _measured(self, rest: str, measure: Measure, kind: str) -> Heading | None:
        name = folded(rest)
        heading = self.by_name.get(name)
        if heading is None and kind == "rate":  # whatever stands beside "UPH" only says whose it is
            heading = Heading("rate", rank=2)
        elif heading is None and kind == "durations":
            if found := _ON_MACHINE.fullmatch(rest):
                heading = Heading("duration", machine=found[1])
            elif name in _JUST_TIME:
                # A bare "Min" or "Time (hh:mm)" may well be something else.
                if measure.per or (name and not measure.clock):
                    heading = Heading("duration", rank=2)
            elif heading := self.by_name.get(f"{name}time"):  # "Test Hrs"
                heading = heading._replace(rank=2)
        if heading is None or self.kinds.get(heading.field) != kind:
            return None
        if measure.per and kind in ("duration", "waits"):
            return None
        return heading._replace(
            measure=measure, rank=2 if measure.per and kind == "durations" else heading.rank
        )
