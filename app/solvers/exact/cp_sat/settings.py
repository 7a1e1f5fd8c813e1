"""The tuned constants of the CP-SAT method. Sizes are in the units of `model_size`."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Settings:
    option_size: int = 3  # a choice of machine brings an interval and several constraints
    operation_size: int = 5
    pause_size: int = 2  # a load that may pause for one stretch of downtime
    small_size: int = 1_000  # such a model is usually proven, and is built however short the time is
    medium_size: int = 4_000  # such a one is sometimes proven, so `auto` still tries it
    largest_size: int = 50_000  # about 1 GB with eight workers
    size_a_second: int = 2_000  # building and presolving then take about a third of the time
    # The search for a first schedule. A tiny model is solved sooner than it could help.
    warm_start_share: float = 0.1
    warm_start_size_a_second: int = 5_000
    level_share: float = 0.75  # of the time left, for a level while later ones wait
    overrun_share: float = 0.25  # of a level's time, for the schedules that end after the window
    workers: int = 8  # CP-SAT runs its whole portfolio only from this many
    most_pools: int = 30  # sets of machines that get a redundant cumulative constraint
    most_symmetric: int = 60  # operations; with more a proof is out of reach, and breaking symmetry hampers
    shift_passes: int = 4  # a start that a wait limit holds back can follow only once the next step has moved


SETTINGS = Settings()
