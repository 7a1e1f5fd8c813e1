"""Doubly linked lists inside an array of records."""

import numpy as np

from app.solvers.model.kernel import NONE, Ints, Rows


def link_in_order(items: Rows, lists: Ints, keys: Ints) -> None:
    """Set `previous` and `next`, so that the items of each list follow each other in order of their keys."""
    order = np.lexsort((keys, lists))
    linked = np.diff(lists[order]) == 0
    items["previous"] = items["next"] = NONE
    items["next"][order[:-1][linked]] = order[1:][linked]
    items["previous"][order[1:][linked]] = order[:-1][linked]
