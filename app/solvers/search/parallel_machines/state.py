"""Each machine's jobs as a linked list, with running totals along it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.solvers.model.kernel import Flags, Floats, Ints, Rows, row_type
from app.solvers.model.kernel.arguments import by_address
from app.solvers.model.shop import Shop, shortest_durations
from app.solvers.model.timetable import Timetable
from app.solvers.search.engine.linked_lists import link_in_order
from app.solvers.search.objective.totals import SUMS
from app.solvers.search.parallel_machines.settings import SETTINGS

# One for each job, and then one at the head of each sequence. A head holds the machine's first state.
NODE = row_type(
    previous=np.int64,
    next=np.int64,
    machine=np.int64,
    position=np.int64,  # 0 for the head
    family=np.int64,
    start=np.int64,
    end=np.int64,
    length=np.int64,
    # Running totals, from the head to this job.
    work=np.int64,  # setups and processing
    fixed=np.float64,  # cost that does not depend on time
    convex=np.float64,  # this and the next two are the parts of `end_cost`
    slope=np.float64,
    stepped=np.float64,  # with the `start_cost`
    tardiness=np.int64,  # the largest so far
    makespan=np.int64,  # the last end so far, leaving out maintenance
)
SEQUENCE = row_type(
    last=np.int64,  # its last node
    jobs=np.int64,  # how many
    cost=np.float64,
    overuse=np.float64,  # the seconds for which it holds tools that are short; see `tool_profile`
    is_over=np.int64,  # it misses a limit, or ends after the target for the makespan
    unsaved=np.int64,  # it differs from the best timetable
    visit=np.int64,  # `journal.TOUCHED`, or a mark that keeps ruin and recreate from searching it twice
)
# A sequence as a move would leave it: all up to `anchor`, and then some segments of the current ones.
PROPOSAL = row_type(
    machine=np.int64, anchor=np.int64, segments=np.int64, makespan=np.int64, tardiness=np.int64
)
SEGMENT = row_type(first=np.int64, last=np.int64)
# For each use of a scarce tool. The last use in a tool's stay on a machine has its range of grid cells.
STAY = row_type(mounted_at=np.int64, begin=np.int64, end=np.int64)
MOST_SEGMENTS = 4  # in a proposal
MOST_REMOVED = 40  # jobs, by one ruin


@by_address
class Sequences(NamedTuple):
    nodes: Rows
    sequences: Rows
    totals: Floats  # by sequence and column of the totals
    shortest: Ints  # each job's duration on its fastest machine
    own_machines: Ints  # those that this thread, or this subset of machines, may change
    own_jobs: Ints  # the jobs on them
    owns: Flags  # by node: whether it is on one of them
    keeps_best: bool  # not while other threads change other machines
    proposals: Rows  # a move changes one sequence or two: its sides
    segments: Rows  # by proposal
    unsaved: Ints  # how many sequences differ from the best timetable, and then which
    removed: Ints  # the same for the jobs that a ruin has taken out
    touched: Ints  # and for the sequences that it has changed
    old_next: Ints  # by node: its link before that change
    credits: Floats  # by kind of move: the effort that it has been granted and has not used
    stays: Rows
    shortage: NDArray[np.int32]  # by tool and cell of time: the copies held, less those that there are
    cells_a_second: float  # of that grid


def new_sequences(shop: Shop, timetable: Timetable, kinds: int) -> Sequences:
    """The sequences of a timetable, linked but not yet timed."""
    count = len(shop.machines)
    nodes = np.zeros(shop.size + count, NODE)
    nodes["machine"] = np.concatenate([timetable.placed["machine"], np.arange(count)])
    nodes["family"] = shop.operations["family"]
    nodes["start"] = np.concatenate([timetable.placed["start"], np.full(count, -1)])
    nodes["end"][shop.size :] = shop.machines["available_from"]
    link_in_order(nodes, nodes["machine"], nodes["start"])
    # Twice the usual end leaves room for change, and one late arrival does not coarsen the grid.
    shortest = shortest_durations(shop)
    horizon = 2 * np.quantile(timetable.placed["start"] + shortest, 0.95)
    cells = min(SETTINGS.most_cells, 1 + int(SETTINGS.cells_a_duration * horizon / np.median(shortest)))
    copies = np.zeros(shop.uses["tool"].max(initial=-1) + 1, np.int32)
    copies[shop.uses["tool"]] = shop.uses["copies_to"] - shop.uses["copies_from"]
    return Sequences(
        nodes=nodes,
        sequences=np.zeros(count, SEQUENCE),
        totals=np.zeros((count, SUMS)),
        shortest=shortest,
        own_machines=np.arange(count),
        own_jobs=np.arange(shop.size),
        owns=np.ones(len(nodes), np.bool_),
        keeps_best=True,
        proposals=np.zeros(2, PROPOSAL),
        segments=np.zeros((2, MOST_SEGMENTS), SEGMENT),
        unsaved=np.zeros(count + 1, np.int64),
        removed=np.zeros(MOST_REMOVED + 1, np.int64),
        touched=np.zeros(count + 1, np.int64),
        old_next=np.zeros(len(nodes), np.int64),
        credits=np.zeros(kinds),
        stays=np.zeros(len(shop.uses), STAY),
        shortage=np.repeat(-copies[:, None], cells, axis=1),
        cells_a_second=float(cells / horizon),
    )


def confined(state: Sequences, machines: Flags) -> Sequences:
    """The same sequences, of which only some may change."""
    owns = machines[state.nodes["machine"]]
    own_jobs = np.flatnonzero(owns[: -len(machines)])
    return state._replace(own_machines=np.flatnonzero(machines), own_jobs=own_jobs, owns=owns)
