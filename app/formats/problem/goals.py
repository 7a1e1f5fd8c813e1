"""Objectives by name, for those who would rather not weigh metrics."""

from typing import Literal

from app.domain.objective import Metric

GoalName = Literal["balanced", "on_time", "short_cycle", "few_changeovers", "early_finish"]

# Every term is a time, so a name means the same in any time unit. The makespan and a little flow time keep
# a tester from standing idle for days to save one setup.
_ECONOMY = {Metric.SETUP_TIME: 1, Metric.MAKESPAN: 1, Metric.FLOW_TIME: 0.02}
_BALANCED = {Metric.WEIGHTED_TARDINESS: 1, **_ECONOMY}

NAMED_GOALS: dict[GoalName, list[Metric | dict[Metric, int | float]]] = {
    "balanced": [_BALANCED],
    "on_time": [Metric.WEIGHTED_TARDINESS, _ECONOMY],
    "short_cycle": [{Metric.FLOW_TIME: 1, Metric.WEIGHTED_TARDINESS: 1}, Metric.SETUP_TIME],
    "few_changeovers": [_BALANCED | {Metric.SETUP_TIME: 20}, Metric.CHANGEOVERS],
    "early_finish": [Metric.MAKESPAN, _BALANCED],
}
