"""The tuned values of the flow shop's Lagrangian heuristic.

Times are in mean operations.
"""

from typing import NamedTuple


class LagrangianSettings(NamedTuple):
    """A tuple, so that kernels can read it."""

    periods_an_operation: int = 50
    most_periods: int = 4_000_000  # of all stages together, for the sake of memory
    fewest_sweeps: int = 40  # a shorter round is left to annealing
    most_sweeps_a_job: int = 400  # in a round; beyond this, a fresh start gains more
    sweeps_a_repair: int = 4
    steps_an_operation: float = 0.6  # what a sweep counts as, on a clock that counts steps

    # A horizon out of reach drives the multipliers up until they tell which jobs should go first and last.
    horizon_gap: tuple[float, float] = (1.2, 0.04)  # below the best makespan, as a round starts and ends
    step_size: float = 0.2  # what a multiplier rises by for each job too many

    reach: float = 0.5  # how far an operation may move in a sweep
    far_every: int = 10  # one job in so many may move
    far_reach: int = 80  # so many times as far
    inertia: float = 0.1  # a discount for staying in place, against jobs that chase each other


SETTINGS = LagrangianSettings()
