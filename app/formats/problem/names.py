"""The ids that one list of a problem declares, and references to them."""

from collections.abc import Sequence
from typing import Generic, Protocol, TypeVar

from app.formats.faults import FaultLog
from app.formats.problem.salvage import entries
from app.formats.wording import quote

_MOST_REPEATS = 1000


class HasId(Protocol):
    id: str


Named = TypeVar("Named", bound=HasId)


class Names(Generic[Named]):
    def __init__(self, kind: str, items: Sequence[Named] | None, pointer: str, log: FaultLog) -> None:
        self._kind = kind
        self._log = log
        self.entries = list(entries(items, pointer))
        # Where an entry could not be read, a reference that seems unknown may be meant for it.
        self.complete = len(self.entries) == len(items) if items else not log.touches(pointer)
        self.pointers: dict[str, str] = {}
        for where, item in self.entries:
            if (first := self.pointers.setdefault(item.id, where)) != where:
                message = f"The {kind} id {quote(item.id)} is already used at {first}. Give each its own."
                log.add(f"{where}/id", "duplicate_id", message)

    def check(self, name: str, pointer: str) -> bool:
        """Whether the id is declared. Logs a fault if it surely is not."""
        if name not in self.pointers and self.complete:
            self._log.add_unknown(pointer, self._kind, name, self.pointers)
        return name in self.pointers

    def check_all(self, names: Sequence[str] | None, pointer: str) -> tuple[str, ...]:
        """The declared ones, with any repeats."""
        if names and len(names) > _MOST_REPEATS and len(names) - len(set(names)) > _MOST_REPEATS:
            text = f"This repeats a {self._kind} over {_MOST_REPEATS:,} times. Count in larger sets."
            self._log.add(pointer, "out_of_range", text)
            return ()
        return tuple([name for at, name in entries(names, pointer) if self.check(name, at)])
