"""The tuned constants of the CP-SAT method. Sizes are in the units of `model_size`."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Settings:
    option_size: int = 3  # a choice of machine brings an interval and several constraints
    operation_size: int = 5
    pause_size: int = 2  # a load that may pause for one stretch of downtime
    smallest_limit: int = 1_000  # a model of this size is built however short the time is
    largest_size: int = 50_000  # about 1 GB with eight workers
    size_a_second: int = 2_000  # building and presolving then take about a third of the time
    # The search for a first schedule. A tiny model is solved sooner than it could help.
    warm_start_share: float = 0.1
    warm_start_size_a_second: int = 5_000
    level_share: float = 0.75  # of the time left, for a level while later ones wait
    overrun_share: float = 0.25  # of a level's time, for the schedules that end after the window
    workers: int = 8  # CP-SAT runs its whole portfolio only from this many
    most_pools: int = 30  # sets of machines that get a redundant cumulative constraint
    most_symmetric: int = (
        60  # with more operations a proof is out of reach, and breaking symmetry only hampers
    )
    shift_passes: int = (
        4  # a start that a wait limit holds back can follow only after the next step has moved
    )


SETTINGS = Settings()
