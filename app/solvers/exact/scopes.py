"""Which rules and metrics each exact method takes. Neither may relax a rule, since both return schedules."""

from app.domain.objective import Metric
from app.solvers.rules import Rule, Scope

SET_PARTITIONING = Scope(
    handles=(Rule.EMPTY_ROUTES | Rule.RELEASES | Rule.MIN_WAIT | Rule.AVAILABILITY | Rule.DOWNTIME)
    | (Rule.SETUPS | Rule.SETUP_NEEDS_JOB | Rule.LOAD_TIME | Rule.PINNED_MACHINES | Rule.PINNED_STARTS)
    | (Rule.DEADLINES | Rule.MAX_WAIT | Rule.MAX_WORKLOAD),
    metrics=(
        *(Metric.WORKLOAD, Metric.SETUP_TIME, Metric.CHANGEOVERS, Metric.MOVES),
        *(Metric.MAKESPAN, Metric.MAX_TARDINESS, Metric.FLOW_TIME),
        *(Metric.TOTAL_TARDINESS, Metric.WEIGHTED_TARDINESS, Metric.TARDY_JOBS, Metric.WEIGHTED_TARDY_JOBS),
    ),
)

# It must take whatever another exact method does, and a test holds it to every rule and metric.
CP_SAT = Scope(
    handles=SET_PARTITIONING.handles | Rule.ROUTES | Rule.OVENS | Rule.TOOLS, metrics=SET_PARTITIONING.metrics
)
