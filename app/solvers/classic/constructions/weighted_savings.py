"""The weighted savings algorithm (Pearn, Chung and Yang's case study, section 6).

It is the sequential savings algorithm with a list that weighs the setup saved against the slack left.
"""

from functools import partial

import numpy as np

from app.solvers.budget import Budget
from app.solvers.classic.constructions.sequential_savings import build_in_sequence
from app.solvers.classic.constructions.stage import Stage
from app.solvers.classic.constructions.stage_by_stage import run_stage_by_stage
from app.solvers.classic.parameters import WeightedSavingsParameters
from app.solvers.incumbent import Incumbent
from app.solvers.model.kernel import Floats
from app.solvers.model.shop import NEVER

# Slack is tens of times larger than setups, so most of the differences lie close to 1.
_ALPHAS = (0.99, 0.9, 1.0, 0.95, 0.98, 0.97, 0.93, 0.85, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1, 0.0)


def run(incumbent: Incumbent, budget: Budget, parameters: WeightedSavingsParameters) -> None:
    alphas = _ALPHAS if parameters.alpha is None else (parameters.alpha,)
    run_stage_by_stage(
        incumbent, budget, "weighted_savings", [partial(_construct, each) for each in alphas], 1
    )


def _construct(alpha: float, stage: Stage) -> None:
    build_in_sequence(stage, partial(weighted_savings, stage, alpha))


def weighted_savings(stage: Stage, alpha: float, machine: int) -> Floats:
    """alpha * savings + (1 - alpha) * (e_j - s(idle, i) - p_i - s(i, j)), where e_j is j's latest start."""
    from_idle, between, _ = stage.changeovers(machine)
    last_date = stage.due.max(where=stage.due < NEVER, initial=0)  # for a lot that has none
    latest_start = np.minimum(stage.due, last_date) - stage.shortest
    slack = latest_start - (from_idle + stage.shortest)[:, None] - between
    weighted: Floats = alpha * stage.savings(machine) + (1 - alpha) * slack
    return weighted
