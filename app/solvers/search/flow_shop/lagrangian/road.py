"""A flow line with its time cut into cells, each with a toll. Jobs may overfill a cell, at a price."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.solvers.model.kernel import NONE, Ints
from app.solvers.model.shop import Shop
from app.solvers.search.flow_shop.line import Line

ONE_JOB = 256  # the unit of tolls and crowds, so that both are whole numbers
BLOCK = 32  # cells; rows end with so many spare ones
_CELLS_AN_OPERATION = 50

Cells = NDArray[np.int32]


class Road(NamedTuple):
    lengths: Ints  # by job and stage, like the next two
    earliest: Ints  # where the job would start if it never queued
    delays: Ints  # how much later it starts now; never less than at the stage before
    crowds: Cells  # by stage and cell: the jobs there less the machines
    tolls: Cells
    fares: Ints  # by stage and delay: the cheapest way there for the job in hand
    changes: Cells  # working space
    turns: Ints  # the jobs, in the order in which they choose


def cell_length(line: Line, tick: int) -> int:
    """In seconds. Rounding to cells only blurs the order that comes out: that is timed exactly."""
    return tick * max(1, round(line.durations.mean() / tick / _CELLS_AN_OPERATION))


def new_road(shop: Shop, line: Line, cell: int, starts: Ints) -> Road:
    """With no tolls, and each operation at its start, which is given by job and stage."""

    def in_cells(seconds: Ints) -> Ints:
        return np.ascontiguousarray((seconds + cell // 2) // cell)

    lengths = np.maximum(1, in_cells(line.durations.T))
    earliest = (lengths + in_cells(line.waits.T)).cumsum(axis=1) - lengths
    earliest += in_cells(np.maximum(0, line.releases))[:, None]
    delays = np.maximum.accumulate(np.maximum(0, in_cells(starts) - earliest), axis=1)
    begins = earliest + delays
    width = int((begins + lengths).max()) + 1
    steps = np.zeros((len(line.sizes), width + BLOCK), np.int32)
    for stage, machines in enumerate(line.machines):
        opening = in_cells(shop.machines["available_from"][machines[machines != NONE]])
        np.add.at(steps[stage], np.minimum(opening, width), -ONE_JOB)
        np.add.at(steps[stage], begins[:, stage], ONE_JOB)
        np.add.at(steps[stage], begins[:, stage] + lengths[:, stage], -ONE_JOB)
    crowds = steps.cumsum(axis=1, dtype=np.int32)
    return Road(
        lengths,
        earliest,
        delays,
        crowds,
        tolls=np.zeros_like(crowds),
        fares=np.zeros(crowds.shape, np.int64),
        changes=np.zeros(width + BLOCK, np.int32),
        turns=np.arange(len(lengths)),
    )
