"""The time-expanded network of a class of equal machines. Time is counted in periods of equal length."""

from typing import NamedTuple

import numpy as np

from app.solvers.model.kernel import Floats, Rows, row_type

# A job on these machines. It costs `fixed + rate * (start - latest)` once it starts after `latest`.
TASK = row_type(
    job=np.int64,
    family=np.int64,
    length=np.int64,
    earliest=np.float64,  # this and `latest` keep their fractions
    latest=np.float64,
    fixed=np.float64,
    rate=np.float64,
    starts_from=np.int64,  # the kernel's own: the starts still to be looked at
    starts_to=np.int64,
)
# Any changeover may go through a hub, in `leave` plus `enter`. Those that take less are shortcuts.
FAMILY = row_type(
    leave=np.int64,
    enter=np.int64,
    tasks_from=np.int64,
    tasks_to=np.int64,
    shortcuts_from=np.int64,
    shortcuts_to=np.int64,
)
SHORTCUT = row_type(family=np.int64, length=np.int64)
SOURCE = row_type(family=np.int64, period=np.int64)


class Network(NamedTuple):
    tasks: Rows  # by family
    families: Rows
    shortcuts: Rows
    sources: Rows  # one for each machine
    horizon: int  # no task starts in this period or later
    block: int  # no task is shorter


class Values(NamedTuple):
    """The longest path from each period on. The last column, the horizon, stays 0."""

    after: Floats  # by the family that the machine ran last
    ready: Floats  # by the family that it is set up for
    hub: Floats

    @classmethod
    def blank(cls, families: int, horizon: int) -> "Values":
        shape = (families, horizon + 1)
        return cls(np.zeros(shape), np.zeros(shape), np.zeros(horizon + 1))
