"""The tuned values of the memetic algorithm.

Rates, the costs of a second late, are in typical rates. Setups are in typical setups.
"""

from typing import NamedTuple


class MemeticSettings(NamedTuple):
    """A tuple, so that kernels can read it."""

    jobs: tuple[int, int] = (8, 150)  # the fewest and the most that it is used for
    jobs_a_second: int = 200  # a round must last (jobs / this) ** 2 seconds
    steps_a_look: int = 2  # what a look at one job's moves counts as, on a clock that counts steps

    # A population lives for one restart.
    members: tuple[int, ...] = (24, 36, 50, 70)  # in the first restarts, and from then on
    children: int = 5  # in a restart, for each member and job
    generation: int = 25  # children between two looks at the clock
    first_distance: float = 0.3  # the share of its successors in which a member must differ; it falls to 0
    mutate_every: int = 5  # one child in so many has one parent, and two segments exchanged at random
    longest_mutation: int = 10  # of those segments
    return_of_the_best: float = 0.7  # of a restart; sooner, the best sequence would take the population over

    # A weight on setups leads to sequences in which every job is nearly on time.
    first_setup_weights: tuple[float, ...] = (0.5, 1.5)  # in turn
    last_setup_weight: float = 0.2
    fading: int = 8  # in the last of so many parts of a restart it fades: the optimum may need more setup

    # Restarts take turns at true and biased rates, or each would give up on the same jobs.
    least_rate: float = 0.8  # in one restart, light jobs count this much
    late_job_factor: float = 4.0  # in another, one costly job counts so many times

    # The local search.
    neighbours: int = 8  # the successors and predecessors with the shortest setups, which a job tries
    reach: int = 40  # positions, within which a job tries every insertion and swap
    most_added_setup: float = 0.5  # by a move that is worth timing; a random amount of this mean is added
    leeway: float = 0.3  # the setup that a chain of new neighbours may lose on its way

    # Outliers count as no more than this in what is typical.
    heaviest: int = 10  # times the median rate
    longest_setup: int = 100  # times the median duration, or the shortest setup if that is longer


SETTINGS = MemeticSettings()
