"""Each machine's jobs as a linked list, with running totals along it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.solvers.search.kernel import Floats, Ints, Records, record
from app.solvers.search.linking import link_in_order
from app.solvers.search.plan import Plan
from app.solvers.search.scales import shortest_durations
from app.solvers.search.shop import Shop
from app.solvers.search.tally import SUMS

# One for each job, and then one at the head of each lane. The totals run from the head to this job.
SLOT = record(
    previous=np.int64,
    next=np.int64,
    machine=np.int64,
    place=np.int64,  # 0 for the head
    family=np.int64,
    start=np.int64,
    end=np.int64,
    work=np.int64,
    fixed=np.float64,  # energy that does not depend on time
    convex=np.float64,  # see `finish_energy`
    slope=np.float64,
    stepped=np.float64,
    tardiness=np.int64,  # the largest so far
)
LANE = record(
    last=np.int64,
    jobs=np.int64,
    energy=np.float64,
    troubled=np.int64,
    unsaved=np.int64,
    visit=np.int64,  # see `rebuilding`
)
# A lane as a move would leave it: all up to `anchor`, and then some pieces of today's lanes.
DRAFT = record(machine=np.int64, anchor=np.int64, pieces=np.int64, end=np.int64, tardiness=np.int64)
PIECE = record(first=np.int64, last=np.int64)
MOST_PIECES = 4
MOST_LOOSE = 40


class Lanes(NamedTuple):
    slots: Records
    lanes: Records
    tallies: Floats  # by lane
    shortest: Ints  # each job's duration on its fastest machine
    own_machines: Ints  # those whose jobs may move
    own_jobs: Ints
    owns: NDArray[np.bool_]  # by slot
    keeps_best: bool  # not while other threads change other machines
    drafts: Records  # a move changes one lane or two
    pieces: Records  # by draft
    unsaved: Ints  # how many lanes differ from the best plan, and then which
    loose: Ints  # the same for the jobs that a rebuilding has taken out
    touched: Ints  # and for the lanes that it has changed
    old_next: Ints  # by slot, for those lanes
    credits: Floats  # by kind of move: the steps that it has been granted and has not used


def new_lanes(shop: Shop, plan: Plan, kinds: int) -> Lanes:
    """The lanes of a plan, linked but not yet timed."""
    count = len(shop.machines)
    slots = np.zeros(shop.size + count, SLOT)
    slots["machine"] = np.concatenate([plan.placed["machine"], np.arange(count)])
    slots["family"] = shop.operations["family"]
    slots["start"] = np.concatenate([plan.placed["start"], np.full(count, -1)])
    slots["end"][shop.size :] = shop.machines["available_from"]
    link_in_order(slots, slots["machine"], slots["start"])
    return Lanes(
        slots=slots,
        lanes=np.zeros(count, LANE),
        tallies=np.zeros((count, SUMS)),
        shortest=shortest_durations(shop),
        own_machines=np.arange(count),
        own_jobs=np.arange(shop.size),
        owns=np.ones(len(slots), np.bool_),
        keeps_best=True,
        drafts=np.zeros(2, DRAFT),
        pieces=np.zeros((2, MOST_PIECES), PIECE),
        unsaved=np.zeros(count + 1, np.int64),
        loose=np.zeros(MOST_LOOSE + 1, np.int64),
        touched=np.zeros(count + 1, np.int64),
        old_next=np.zeros(len(slots), np.int64),
        credits=np.zeros(kinds),
    )


def confined(state: Lanes, machines: NDArray[np.bool_]) -> Lanes:
    """The same lanes, of which only some may change."""
    owns = machines[state.slots["machine"]]
    own_jobs = np.flatnonzero(owns[: -len(machines)])
    return state._replace(own_machines=np.flatnonzero(machines), own_jobs=own_jobs, owns=owns)
