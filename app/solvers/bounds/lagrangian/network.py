"""Equal machines on a grid of time cells: what they may run, and how soon they can change family."""

from typing import NamedTuple

import numpy as np

from app.solvers.model.kernel import Floats, Rows, row_type

# A job on these machines. Its penalty is `fine + rate * (start - latest)` once it starts after `latest`.
TASK = row_type(
    job=np.int64,
    family=np.int64,
    cells=np.int64,
    earliest=np.float64,  # this and `latest` count in cells, with fractions
    latest=np.float64,
    fine=np.float64,
    rate=np.float64,
    first_cell=np.int64,  # the kernel's own: the starts still to be looked at
    end_cell=np.int64,
)
# Any change may go through a hub, in `leave` plus `enter`. Those that take less are listed as shortcuts.
FAMILY = row_type(
    leave=np.int64,
    enter=np.int64,
    tasks_from=np.int64,
    tasks_to=np.int64,
    shortcuts_from=np.int64,
    shortcuts_to=np.int64,
)
SHORTCUT = row_type(family=np.int64, cells=np.int64)
START = row_type(family=np.int64, cell=np.int64)


class Network(NamedTuple):
    tasks: Rows  # by family
    families: Rows
    shortcuts: Rows
    starts: Rows  # one for each machine
    horizon: int  # no task starts in this cell or later
    block: int  # no task is shorter


class Gains(NamedTuple):
    """The most that one machine can still earn from each cell on. The last column, the horizon, stays 0."""

    after: Floats  # by the family that it ran last
    ready: Floats  # by the family that it is set up for
    hub: Floats

    @classmethod
    def blank(cls, families: int, horizon: int) -> "Gains":
        shape = (families, horizon + 1)
        return cls(np.zeros(shape), np.zeros(shape), np.zeros(horizon + 1))
