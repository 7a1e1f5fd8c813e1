"""Raising the rewards of jobs that no machine runs, and lowering those of jobs that several do."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from app.domain.objective import Exact, Metric
from app.domain.problem import Problem
from app.solvers.bounds.combinatorial.metrics import Least
from app.solvers.bounds.lagrangian.dual import Market
from app.solvers.bounds.lagrangian.guide import Guide
from app.solvers.bounds.lagrangian.relaxation import Relaxation
from app.solvers.bounds.linear.setup_flow import TooLargeError
from app.solvers.budget import Budget
from app.solvers.incumbent import Incumbent
from app.solvers.model.kernel import Floats

METRICS = (
    Metric.WEIGHTED_TARDINESS,
    Metric.WEIGHTED_TARDY_JOBS,
    Metric.TARDY_JOBS,
    Metric.TOTAL_TARDINESS,
    Metric.FLOW_TIME,
)

OnGuide = Callable[[Guide | None], None]  # None says that no more will come

_HORIZON = 1.2  # in makespans of the best schedule
_FEWEST_ROUNDS, _JOBS_A_ROUND = 40, 12  # with fewer rounds than either gives, the bound stays useless
_ROUNDS_A_JOB, _MOST_ROUNDS, _USUAL_ROUNDS = 30, 3000, 600
_SECONDS_AN_OPERATION, _SECONDS_AN_ARC = 1e-6, 1e-9  # of a round, roughly
_COARSEST, _FINEST = 40, 400  # cells to a mean duration: every job and setup loses up to a cell
_MOST_CELLS = 8_000_000  # over all banks and families
_LAST_REFINEMENT = 5
_FIRST_STEP, _LAST_STEP = 1.0, 0.003  # in mean penalties
_MOMENTUM, _MEMORY = 0.7, 0.9
_REPORTS = 4


class _Report(NamedTuple):
    bound: float  # the highest so far
    rewards: Floats  # the mean of the latest, which is steadier than any one of them


def may_finish(problem: Problem, seconds: float) -> bool:
    """A first guess, which spares a large problem the preparations."""
    return _fewest_rounds(problem) * len(problem.operation_by_key) * _SECONDS_AN_OPERATION <= seconds


def path_bounds(
    incumbent: Incumbent, least: Least, metric: Metric, budget: Budget, on_guide: OnGuide | None = None
) -> Iterator[Exact]:
    """Bounds on that metric, with times in seconds. Raises `TooLargeError` if the budget is too short."""
    metrics = incumbent.best.evaluation.metrics if incumbent.best else {}
    if not metrics.get(metric) or not (relaxation := Relaxation(least.work, metric)).banks:
        return
    seconds, grain = int(_HORIZON * (metrics[Metric.MAKESPAN] - relaxation.origin)), _grain(least, metric)
    cell, last_cell = _cells(relaxation, least, seconds, budget.remaining)
    market = Market(relaxation, cell, seconds)
    for report in _ascend(market, float(metrics[metric]), budget):
        yield math.ceil(Fraction(report.bound) / grain) * grain
    if budget.stop_requested():
        return
    if on_guide and report.bound > least.of(metric):
        on_guide(Guide(market, report.rewards))
    bound, _ = Market(relaxation, last_cell, seconds).clear(report.rewards, cut=1.0)
    yield math.ceil(Fraction(bound) / grain) * grain


def _fewest_rounds(problem: Problem) -> float:
    return max(_FEWEST_ROUNDS, len(problem.jobs) / _JOBS_A_ROUND)


def _cells(relaxation: Relaxation, least: Least, seconds: int, time: float) -> tuple[int, int]:
    """The length of a cell for the rounds, and a shorter one for the last bound."""
    tick, duration = least.tick, float(relaxation.shortest.mean())
    most_cells = min(_MOST_CELLS / sum(relaxation.families), _FINEST * len(relaxation.shortest))
    finest = tick * math.ceil(max(seconds / most_cells, duration / _FINEST) / tick)
    effort = seconds * relaxation.arcs * _SECONDS_AN_ARC  # of a round on cells of one second
    wanted = min(effort * _USUAL_ROUNDS / max(time, 1e-3), duration / _COARSEST)
    cell = max(finest, tick * round(wanted / tick))
    if _fewest_rounds(least.work.problem) * effort / cell > time:
        raise TooLargeError
    return cell, max(finest, tick * (cell // _LAST_REFINEMENT // tick))


def _grain(least: Least, metric: Metric) -> Fraction:
    """The metric of some best schedule is a multiple of this."""
    weights = {Fraction(job.weight) for job in least.work.problem.jobs} if metric.is_weighted else {1}
    common = Fraction(math.gcd(*(w.numerator for w in weights)), math.lcm(*(w.denominator for w in weights)))
    return common * (least.tick if metric.is_time else 1)


def _ascend(market: Market, reached: float, budget: Budget) -> Iterator[_Report]:
    rewards = market.relaxation.penalties(0)
    most_rounds, time = min(_MOST_ROUNDS, _ROUNDS_A_JOB * len(rewards)), budget.remaining
    highest, drift, steadied, reports = 0.0, 0 * rewards, rewards, 1
    for round_ in range(most_rounds):
        if budget.spent:
            break
        progress = max(round_ / most_rounds, 1 - budget.remaining / time)
        step = reached / len(rewards) * _FIRST_STEP * (_LAST_STEP / _FIRST_STEP) ** progress
        bound, shortfall = market.clear(rewards, step)
        highest, drift = max(highest, bound), _MOMENTUM * drift + shortfall
        rewards = market.allowed(rewards + step * drift)
        steadied = _MEMORY * steadied + (1 - _MEMORY) * rewards
        if progress * _REPORTS > reports:
            reports += 1
            yield _Report(highest, steadied)
    yield _Report(highest, steadied)
