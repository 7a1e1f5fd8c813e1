"""The tuned values of the disjunctive graph engine. Its kernels are compiled with them."""

from typing import NamedTuple


class GraphSettings(NamedTuple):
    most_relocations: int = 256  # in one move
    most_visits: int = 6  # a load that one move times more often is taken to lie on a cycle
    most_visits_to_hold: int = 3
    machines_tried: int = 8  # in looking for the best gap
    gaps_tried: int = 6  # on each
    copies_tried: int = 4  # of a tool
    waiting_loads_tried: int = 6  # for a crew, when a member falls free
    least_critical: float = 0.03  # the cost of a delay by its own length; goals that break ties stay below
    tail_temperatures: float = 3.0  # how much cost a load's latest end stands for
    critical_share: float = 0.75  # of the moves, that begin on a critical path
    long_wait_share: float = 0.1  # and where a lot waits too long
    # What each node that a refused or an accepted move touches adds. At one for each operation, the
    # sensitivity is renewed.
    staleness: tuple[float, float] = (0.05, 2.0)
    repair_wait: float = 0.5  # a late lot looks for another place if it would wait this share of its length
    # Threads share one graph from this size on. Below it, separate chains gain as much by luck.
    fewest_shared_operations: int = 1500
    most_threads: int = 8  # beyond them, the replaying takes longer than the search
    moves_a_thread: int = 100  # in an epoch, to pay for copying the graph
    longest_log: int = 100_000


SETTINGS = GraphSettings()
