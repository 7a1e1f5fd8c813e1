"""The graph: each machine's operations and each tool copy's uses as linked lists, with their times."""

from typing import NamedTuple

import numpy as np

from app.solvers.model.kernel import NONE, Ints, Rows, row_type
from app.solvers.model.shop import Shop
from app.solvers.model.timetable import Timetable
from app.solvers.search.engine.linked_lists import link_in_order

# One for each operation, and then one at the head of each machine. A load is a leader and the `joined`
# nodes behind it; all of them carry its times.
NODE = row_type(
    previous=np.int64,
    next=np.int64,
    machine=np.int64,  # NONE while a move has it lifted
    joined=np.int64,
    start=np.int64,
    end=np.int64,
    setup=np.int64,
    length=np.int64,
    work=np.int64,  # on a leader, its load's; on a head, the machine's
    hold=np.int64,
    waited=np.int64,  # beyond `max_wait`
    cause=np.int64,  # the node whose end sets this start, or NONE
    fixed=np.float64,  # cost that does not depend on time
    timed=np.float64,
    changeover=np.bool_,
    remount=np.bool_,
    touchy=np.bool_,  # its start or cost may change even when what it waits for had time to spare
)
# What one move has done to a node. A field counts only while its stamp is the move's.
MARK = row_type(
    saved=np.int64,
    dirty=np.int64,
    seen=np.int64,
    visits=np.int64,
    moved=np.int64,
    hope=np.float64,
    flowing=np.int64,
    shift=np.int64,
    open_flow=np.float64,  # through the nodes that it causes and that have not been timed yet
    queued=np.int64,
    key=np.int64,
    queue_next=np.int64,
    unsaved=np.int64,  # differs from the best timetable
)
# A snapshot of the critical paths; see `pressure`.
PRESSURE = row_type(cause=np.int64, children=np.int64, slope=np.float64, flow=np.float64)
# One for each use of a tool, and then one at the head of each copy.
LINK = row_type(previous=np.int64, next=np.int64, copy=np.int64, owner=np.int64)
STEP = row_type(
    operation=np.int64, machine=np.int64, time=np.int64, placing=np.int64, joining=np.int64, drag=np.int64
)
MOVE = row_type(
    stamp=np.int64,
    steps=np.int64,
    saved=np.int64,
    saved_links=np.int64,
    dirty=np.int64,
    queued=np.int64,
    cursor=np.int64,
    change=np.float64,
    timed_change=np.float64,
    critical=np.int64,
    unsaved=np.int64,
    buckets_a_second=np.float64,
)
MOST_STEPS = 256
FINGERS = 64


class Graph(NamedTuple):
    nodes: Rows
    marks: Rows
    pressure: Rows
    links: Rows
    move: Rows  # one element: the counters of the move in hand
    steps: Rows
    saved_nodes: Rows
    saved_at: Ints
    saved_links: Rows
    saved_links_at: Ints
    dirty: Ints
    critical: Ints
    unsaved: Ints
    buckets: Ints
    occupied: Ints  # one bit for each bucket
    fingers: Ints  # by machine and slice of time: a node that was there when last looked for


def new_graph(shop: Shop, timetable: Timetable) -> Graph:
    """The graph of a timetable, linked in the order of its starts but not yet timed."""
    count = shop.size + len(shop.machines)
    nodes = np.zeros(count, NODE)
    for field in ("machine", "start", "end", "hold"):
        nodes[field][: shop.size] = timetable.placed[field]
    heads = nodes[shop.size :]
    heads["machine"], heads["start"], heads["end"] = (
        np.arange(len(heads)),
        -1,
        shop.machines["available_from"],
    )
    nodes["cause"] = NONE
    link_in_order(nodes, nodes["machine"], nodes["start"])
    previous = nodes[nodes["previous"]]
    on_oven = shop.machines["batch_size"][nodes["machine"]] > 0
    nodes["joined"] = on_oven & (nodes["previous"] != NONE) & (previous["start"] == nodes["start"])

    links = np.zeros(len(shop.uses) + shop.copies, LINK)
    links["copy"] = np.concatenate([timetable.copies, np.arange(shop.copies)])
    links["owner"] = np.concatenate([shop.uses["operation"], np.full(shop.copies, NONE)])
    link_in_order(links, links["copy"], np.where(links["owner"] == NONE, -2, nodes["start"][links["owner"]]))

    most_uses = int((shop.operations["uses_to"] - shop.operations["uses_from"]).max())
    words = shop.size // 32 + 1
    return Graph(
        nodes=nodes,
        marks=np.zeros(count, MARK),
        pressure=np.zeros(count, PRESSURE),
        links=links,
        move=np.zeros(1, MOVE),
        steps=np.zeros(MOST_STEPS, STEP),
        saved_nodes=np.zeros(count, NODE),
        saved_at=np.zeros(count, np.int64),
        saved_links=np.zeros(6 * MOST_STEPS * most_uses, LINK),
        saved_links_at=np.zeros(6 * MOST_STEPS * most_uses, np.int64),
        dirty=np.zeros(count, np.int64),
        critical=np.zeros(count, np.int64),
        unsaved=np.zeros(count, np.int64),
        buckets=np.full(words * 64, NONE),
        occupied=np.zeros(words, np.int64),
        fingers=np.zeros((len(heads), FINGERS), np.int64),
    )
