"""The tuned constants of the Lagrangian relaxation."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Settings:
    share: float = 2 / 3  # of the time that is left for bounds
    outlier: float = 20  # in medians: a larger weight or cost counts as this much wherever a scale is taken
    # The horizon, in the last end of the best schedule. Ends beyond `far_end` medians are passed over.
    horizon: float = 1.2
    far_end: float = 5
    shortcuts: int = 8  # the changeovers from each family that need not go through the hub
    # Periods to a typical duration, at least and at most. Every job and setup loses up to a period.
    coarsest: int = 40
    finest: int = 400
    most_states: int = 8_000_000  # families times periods, and pairs of families; 16 bytes each
    # The grid is made as fine as leaves time for the usual iterations. With too few the bound is useless.
    fewest_iterations: int = 40
    jobs_an_iteration: int = 12
    usual_iterations: int = 600
    iterations_a_job: int = 30
    most_iterations: int = 3000
    seconds_an_arc: float = 1e-9  # of one iteration, roughly
    last_step: float = 0.003  # the step size falls to this part of a job's typical cost
    momentum: float = 0.5  # the part of the last direction that the next one keeps
    noise: float = 0.02  # in the guide's choices, as a part of its scale, so that its plans differ
