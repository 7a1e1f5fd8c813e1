"""The disjunctive graph: each machine's operations and each tool copy's uses as linked lists, with times."""

from typing import NamedTuple

import numpy as np

from app.solvers.model.crews import Bookings, no_bookings
from app.solvers.model.kernel import NONE, Ints, Rows, row_type
from app.solvers.model.kernel.arguments import by_address
from app.solvers.model.shop import Shop
from app.solvers.model.timetable import Timetable
from app.solvers.search.disjunctive_graph.settings import SETTINGS
from app.solvers.search.engine.linked_lists import link_in_order

# One for each operation, and then one at the head of each machine. A load is its first node, the leader, and
# the `joined` nodes behind it, which share its oven batch. All of them carry its times.
NODE = row_type(
    previous=np.int64,  # on its machine
    next=np.int64,
    machine=np.int64,  # NONE while a move has taken it out
    leader=np.int64,  # as of the last `update_load`
    start=np.int64,
    end=np.int64,
    setup=np.int64,
    length=np.int64,  # of its load
    work=np.int64,  # setup and processing: on a leader, its load's; on a head, the machine's
    hold=np.int64,  # it is held back until then, for a later step's wait limit; else 0
    waited=np.int64,  # the seconds beyond its wait limits
    cause=np.int64,  # its critical predecessor: the node whose end sets this start, or NONE
    booked_on=np.int64,  # a leader's changeover in `Graph.bookings`: its machine, begin and seconds of work
    booked_from=np.int64,
    booked_for=np.int64,
    wanted_from=np.int64,  # when that could begin if it did not wait for the crew
    fixed=np.float64,  # cost that does not depend on time
    timed=np.float64,  # cost that does
    joined=np.bool_,
    changeover=np.bool_,
    remount=np.bool_,
    always_retime=np.bool_,  # its start or cost may change even when what it waits for had time to spare
)
# What one move has done to a node.
MARK = row_type(
    saved=np.int64,  # the move's stamp once the node is in the journal; only then do the next five count
    visits=np.int32,  # how often the move has timed it
    moved=np.bool_,  # it was relocated
    dirty=np.bool_,  # its load has to be updated
    untimed=np.bool_,  # its load was updated, and has not been timed since
    gain=np.float64,  # the most that timing it should save
    forecast_stamp=np.int64,  # the stamp for the next two, which serve the forecast; see `sensitivity`
    shift=np.int64,  # how far its end has moved
    untimed_slope=np.float64,  # the path slope of the nodes that it causes and that have not been timed yet
    key=np.int64,  # its start when it was queued; see `queue`
    queue_next=np.int32,  # in its bucket
    queued=np.bool_,
    unsaved=np.bool_,  # differs from the best timetable
)
# A snapshot of what a node's delay would cost; see `sensitivity`.
SENSITIVITY = row_type(
    cause=np.int64,
    slope=np.float64,  # the cost of ending a second later, for its own job and limits
    path_slope=np.float64,  # the same, with all the nodes to which a critical path leads from it
    job_slope=np.float64,  # the slope of its job's last operation
    latest_end=np.float64,  # for its load, beyond which the cost rises markedly
    late_slope=np.float64,  # from there on
)
# One for each use of a tool, and then one at the head of each copy. A use that is not needed has no copy.
# The `owner` is the operation that uses the copy, or NONE on a head.
LINK = row_type(previous=np.int64, next=np.int64, copy=np.int64, owner=np.int64)
# One operation's part in a move. `moves.relocation` names the values of `placing`, `joining` and `drag`.
RELOCATION = row_type(
    operation=np.int64,
    machine=np.int64,
    time=np.int64,  # the start to aim for; or for the best gap, the least wait
    placing=np.int64,
    behind=np.int64,  # the node to follow, if it is placed BEHIND
    joining=np.int64,
    drag=np.int64,
    follows=np.int64,  # which of the job's neighbouring steps ran right beside it, and must share its machine
)
# Where an accepted move left one operation; see `replay`.
LOGGED = row_type(
    stamp=np.int64,
    change=np.float64,
    operation=np.int64,
    machine=np.int64,
    previous=np.int64,
    start=np.int64,
    joined=np.bool_,
)
# The state of the move in hand, and of its epoch. A field named like an array of `Graph` is its used length.
MOVE = row_type(
    stamp=np.int64,  # numbers the moves, so that marks need no clearing
    relocations=np.int64,
    applied=np.int64,  # how many of them have been carried out
    saved=np.int64,  # nodes in the journal
    saved_links=np.int64,
    dirty=np.int64,
    queued=np.int64,  # nodes in the queue
    cursor=np.int64,  # no earlier word of `Graph.occupied` has a bit set
    change=np.float64,  # of the fixed cost
    timed_change=np.float64,  # of the timed cost, so far
    forecast=np.float64,  # the change that is expected from what is still to be timed
    timed_cost=np.float64,  # of the whole graph, and so the most that new times could save
    allowed=np.float64,  # the acceptance threshold: a larger change is refused
    temperature=np.float64,
    may_hold=np.bool_,  # whether steps may be held back for wait limits
    repairs=np.bool_,  # whether steps that it puts out of time get new places; see `evaluation`
    logged=np.int64,  # rows of `Graph.log`
    is_awaited=np.bool_,  # set by the leading thread once it has made its own moves
    critical=np.int64,
    long_waits=np.int64,
    unsaved=np.int64,
    spans_a_second=np.float64,
    mounts=np.int64,  # numbers the choices of a copy, so that `Graph.taken` needs no clearing
    is_booked=np.bool_,  # once a new graph's changeovers are in `Graph.bookings`
)
# For the queue, time is cut into equal spans, and each has buckets in proportion to its operations.
SPAN = row_type(first_bucket=np.float64, buckets=np.float64)
SPANS, FINGERS = 1024, 64


@by_address
class Graph(NamedTuple):
    nodes: Rows
    marks: Rows
    sensitivity: Rows
    links: Rows
    taken: Ints  # by copy: the last of `move.mounts` that must not pick it
    bookings: Bookings
    move: Rows  # one element, so that kernels can change it
    relocations: Rows
    saved_nodes: Rows  # the journal: nodes and links as they were before the move, and their indices
    saved_at: Ints
    saved_links: Rows
    saved_links_at: Ints
    dirty: Ints  # the nodes whose loads have to be updated
    critical: Ints  # the operations on critical paths
    long_waits: Ints  # the operations that wait too long
    unsaved: Ints  # those that differ from the best timetable
    spans: Rows
    buckets: Ints  # the first queued node of each
    occupied: Ints  # one bit for each bucket
    fingers: Ints  # by machine and slice of time: where `locate` last ended, and so begins next
    log: Rows  # empty unless another graph is to replay the moves


def new_graph(shop: Shop, timetable: Timetable) -> Graph:
    """The graph of a timetable, linked in the order of its starts but not yet timed."""
    count = shop.size + len(shop.machines)
    nodes = np.zeros(count, NODE)
    for field in ("machine", "start", "end", "setup", "hold"):
        nodes[field][: shop.size] = timetable.placed[field]
    heads = nodes[shop.size :]
    heads["machine"], heads["start"] = np.arange(len(heads)), -1
    heads["end"] = shop.machines["available_from"]
    nodes["cause"], nodes["leader"] = NONE, np.arange(count)
    link_in_order(nodes, nodes["machine"], nodes["start"])
    on_oven = shop.machines["batch_size"][nodes["machine"]] > 0
    same_start = nodes["start"][nodes["previous"]] == nodes["start"]
    nodes["joined"] = on_oven & (nodes["previous"] != NONE) & same_start

    links = np.zeros(len(shop.uses) + shop.copies, LINK)
    links["copy"] = np.concatenate([timetable.copies, np.arange(shop.copies)])
    links["owner"] = np.concatenate([shop.uses["operation"], np.full(shop.copies, NONE)])
    turns = np.lexsort((nodes["machine"], nodes["start"])).argsort()  # so that no load is split
    link_in_order(links, links["copy"], np.where(links["owner"] == NONE, NONE, turns[links["owner"]]))
    links["previous"][links["copy"] == NONE] = links["next"][links["copy"] == NONE] = NONE

    most_uses = int((shop.operations["uses_to"] - shop.operations["uses_from"]).max())
    link_edits, words = 7 * SETTINGS.most_relocations * most_uses, shop.size // 32 + 1
    return Graph(
        nodes=nodes,
        marks=np.zeros(count, MARK),
        sensitivity=np.zeros(count, SENSITIVITY),
        links=links,
        taken=np.zeros(shop.copies, np.int64),
        bookings=no_bookings(shop),
        move=np.zeros(1, MOVE),
        relocations=np.zeros(SETTINGS.most_relocations, RELOCATION),
        saved_nodes=np.zeros(count, NODE),
        saved_at=np.zeros(count, np.int64),
        saved_links=np.zeros(link_edits, LINK),
        saved_links_at=np.zeros(link_edits, np.int64),
        dirty=np.zeros(count, np.int64),
        critical=np.zeros(count, np.int64),
        long_waits=np.zeros(count, np.int64),
        unsaved=np.zeros(count, np.int64),
        spans=np.zeros(SPANS, SPAN),
        buckets=np.full(words * 64, NONE),
        occupied=np.zeros(words, np.int64),
        fingers=np.zeros((len(heads), FINGERS), np.int64),
        log=np.zeros(0, LOGGED),
    )
