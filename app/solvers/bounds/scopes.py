"""Which rules and metrics each bound takes. To relax a rule is right if it can only make schedules worse."""

from app.domain.objective import Metric
from app.solvers.rules import Rule, Scope

COMBINATORIAL = Scope(
    handles=(Rule.ROUTES | Rule.EMPTY_ROUTES | Rule.RELEASES | Rule.MIN_WAIT)
    | (Rule.AVAILABILITY | Rule.LOAD_TIME),
    relaxes=(Rule.DOWNTIME | Rule.SETUPS | Rule.SETUP_NEEDS_JOB | Rule.OVENS | Rule.TOOLS)
    | (Rule.PINNED_MACHINES | Rule.PINNED_STARTS | Rule.DEADLINES | Rule.MAX_WAIT | Rule.MAX_WORKLOAD),
)  # it has an argument for every metric, which the type checker holds it to

LINEAR = Scope(
    handles=Rule.SETUPS | Rule.LOAD_TIME | Rule.EMPTY_ROUTES,
    relaxes=(Rule.ROUTES | Rule.RELEASES | Rule.MIN_WAIT | Rule.AVAILABILITY | Rule.DOWNTIME)
    | (Rule.SETUP_NEEDS_JOB | Rule.OVENS | Rule.TOOLS | Rule.PINNED_MACHINES | Rule.PINNED_STARTS)
    | (Rule.DEADLINES | Rule.MAX_WAIT | Rule.MAX_WORKLOAD),
    metrics=(Metric.SETUP_TIME, Metric.WORKLOAD, Metric.MAKESPAN),
)

LAGRANGIAN = Scope(
    handles=Rule.RELEASES | Rule.AVAILABILITY | Rule.SETUPS | Rule.LOAD_TIME | Rule.EMPTY_ROUTES,
    relaxes=(Rule.ROUTES | Rule.MIN_WAIT | Rule.DOWNTIME | Rule.SETUP_NEEDS_JOB | Rule.OVENS | Rule.TOOLS)
    | (Rule.PINNED_MACHINES | Rule.PINNED_STARTS | Rule.DEADLINES | Rule.MAX_WAIT | Rule.MAX_WORKLOAD),
    metrics=(
        *(Metric.TOTAL_TARDINESS, Metric.WEIGHTED_TARDINESS, Metric.FLOW_TIME),
        *(Metric.TARDY_JOBS, Metric.WEIGHTED_TARDY_JOBS),
    ),
)
