"""The tuned values of the constructive heuristics. Times are in typical durations, unless noted."""

from typing import NamedTuple


class ListRule(NamedTuple):
    ready_weight: float  # of when a lot is ready, beside when it must start
    work_weight: float  # how many seconds of a later end one second of work saved is worth
    campaign: float  # how much less urgent a lot of the same family may be, and still follow at once


class IndexRule(NamedTuple):
    """For apparent tardiness cost. Each discount is the time that lowers an index by a factor of e."""

    slack_discount: float
    setup_discount: float  # in typical setups
    wait_discount: float  # of the time left under a wait limit
    work_weight: float


class ConstructionSettings(NamedTuple):
    # From plain to sparing with setups and oven loads. Which is best depends on the goals.
    list_rules: tuple[ListRule, ...] = (
        ListRule(1, 1, 2), ListRule(1, 0, 0), ListRule(4, 0.5, 0),
        ListRule(1, 4, 8), ListRule(4, 8, 40), ListRule(0.1, 3, 4),
    )  # fmt: skip
    followers_tried: int = 24
    stay_bonus: float = 20  # for the machine of an earlier plan
    overload_weight: float = 100  # seconds of a later end, to avoid one past a machine's most work
    index_rules: tuple[IndexRule, ...] = (IndexRule(3, 1, 2, 2), IndexRule(0.7, 1, 4, 4))
    longest_queue: int = 2000  # jobs of one step; with more, annealing gains more than an index rule
    gating_passes: int = 12
    gated_wait: float = 0.7  # the share of its limit that a lot is meant to wait after a gate
    insertion_work_weights: tuple[float, ...] = (1.0, 4.0, 0.0)
    runner_up_factor: float = 2.0  # on the best first goal; below it, a schedule gets a round of its own
    # Efforts are counted and not timed, so that a first schedule is the same on any computer.
    most_looks: int = 30_000_000  # at a lot or a machine, in one pass
    fewest_machines_tried: int = 128  # for an operation, however large the problem
    large_problem: int = 10_000  # operations; beyond them, the search makes better use of the time
    operations_at_once: int = 10_000  # placed before the first schedule is offered; more tries come later


SETTINGS = ConstructionSettings()
