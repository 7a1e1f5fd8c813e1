"""Capacity bounds with heads and tails: how soon an area can get through its operations."""

from dataclasses import replace

import numpy as np

from app.solvers.bounds.combinatorial.areas import Area
from app.solvers.model.kernel import Flags, Ints


def latest_finish(area: Area, after_job: Ints, counted: Flags) -> int | None:
    """A lower bound on the largest `end + after_job` among the counted jobs; None if the area has none."""
    work = area.work
    area = replace(area, operations=area.operations[counted[work.job[area.operations]]])
    at, machines = area.operations, len(area.machines)
    if not len(at):
        return None
    tails = work.tail[at] + after_job[work.job[at]]
    busy = area.shares(work.busy.any_before)
    # An operation's least setup comes straight before it, so it is work that cannot begin much sooner.
    heads = work.head[at] - (work.busy.any_before - work.duration)[at]
    used = min(machines, len(at))
    available, last_tails = area.available[:used], np.sort(tails)[:used]
    first_heads = np.maximum(available, np.sort(heads)[:used])
    return max(
        _spread(area.least_total(work.busy), available + last_tails),
        _spread(int(busy.sum()), first_heads + last_tails),
        _from_some_time_on(heads, busy, tails, machines),
        _from_some_time_on(tails, busy, np.maximum(heads, available[0]), machines),
    )


def _spread(total: int, margins: Ints) -> int:
    """The least length in which some of the machines do the work, each losing its margin. Margins ascend."""
    used = np.arange(1, len(margins) + 1)
    return int((-(-(total + np.cumsum(margins)) // used)).min())


def _from_some_time_on(heads: Ints, busy: Ints, tails: Ints, machines: int) -> int:
    """For each head: the work that cannot begin sooner, spread evenly, and then the shortest of its tails."""
    order = np.argsort(-heads)
    spread = -(-np.cumsum(busy[order]) // machines)
    return int((heads[order] + spread + np.minimum.accumulate(tails[order])).max())


def ends_in_order(area: Area, counted: Flags) -> tuple[Ints, Ints]:
    """The counted jobs with work in the area, and for each k a time before which no k of them have ended."""
    work, at = area.work, area.operations
    inside = counted[work.job[at]]
    at, busy = at[inside], area.shares(work.busy.any_before)[inside]
    if not len(at):
        return at, at
    jobs, firsts = np.unique(work.job[at], return_index=True)
    done = np.cumsum(np.sort(np.add.reduceat(busy, firsts)))
    first_head = (work.head[at] - (work.busy.any_before - work.duration)[at]).min()
    available = np.maximum(area.available, first_head)
    # The work that all machines can have done by the time that each becomes available.
    possible = available * np.arange(1, len(available) + 1) - np.cumsum(available)
    used = np.searchsorted(possible, done, "right")
    ends = (
        -(-(done + np.cumsum(available)[used - 1]) // used) + np.minimum.reduceat(work.tail[at], firsts).min()
    )
    return jobs, np.maximum(ends, np.sort(work.job_ends[jobs]))
