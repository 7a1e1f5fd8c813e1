"""Short lists, for floors whose machines take the first listed lot that is here.

Such a machine can be kept free for an urgent lot or a full batch only by offering it nothing else.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby

from app.floors.history import PATIENCE
from app.floors.rendering.dispatch import Entry


def safe_entries(waiting: Sequence[Entry], free: int) -> Iterator[Entry]:
    """The head of the list, as far as nothing on it would overtake. The machine is free from `free`."""
    for _, entries in groupby(waiting, lambda each: each.start):
        first, *others = load = list(entries)
        ready = max(each.ready for each in load)
        is_in_time = ready < free or all(each.shown["here"] for each in load)
        is_too_early = first.setup_start > max(free, ready) + PATIENCE
        if (others and not is_in_time) or (is_too_early and any(each.terms.keeps_time for each in load)):
            return
        yield from load
        may_lack_a_tool = first.terms.changeover and first.shown["tools"]
        if not is_in_time or may_lack_a_tool:
            return
        free += first.end - first.setup_start
