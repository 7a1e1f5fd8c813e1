"""How large the model would be, without building it."""

from collections import Counter

from app.domain.calendars import WEEK, Calendar
from app.domain.objective import Metric
from app.domain.problem import Problem
from app.solvers.exact.cp_sat.settings import SETTINGS
from app.solvers.exact.cp_sat.windows import windows
from app.solvers.model.grid import calendars_of, longest_changeover
from app.solvers.rules import CP_SAT, once_per_problem


@once_per_problem
def model_size(problem: Problem) -> int:
    """An estimate, in arcs between operations or things that cost as much."""
    return size_within(problem, windows(problem)[0].end if calendars_of(problem) else 0)


def size_within(problem: Problem, window_end: int) -> int:
    def closings(calendar: Calendar | None) -> int:
        return sum(len(hours.days) for hours in calendar.open) * window_end // WEEK if calendar else 0

    counts = Counter(
        (name, step.family)  # None stands for any machine
        for step in problem.operation_by_key.values()
        for name in (
            (step.pin.machine,) if step.pin else (None,) if isinstance(step.duration, int) else step.duration
        )
    )
    totals: Counter[str | None] = Counter()
    squares: Counter[str | None] = Counter()
    for (name, _), count in counts.items():
        totals[name] += count
        squares[name] += count * count
    in_order = {
        table
        for table in {machine.setups for machine in problem.machines}
        if longest_changeover(problem, table)
    }
    counts_changeovers = uses(problem, Metric.CHANGEOVERS)
    size = SETTINGS.operation_size * len(problem.operation_by_key)
    size += sum(closings(shift.calendar) for crew in problem.crews.values() for shift in crew.shifts)
    for machine in problem.machines:
        names = {None, machine.id, machine.group}
        options = sum(totals[name] for name in names) + len(machine.maintenance)
        size += SETTINGS.option_size * options + closings(machine.calendar)
        if machine.pauses:
            size += SETTINGS.pause_size * options * (len(machine.downtime) + closings(machine.calendar))
        if counts_changeovers or machine.setups in in_order:
            size += options * options
        if machine.batch_size is not None:
            size += sum(squares[name] // 2 for name in names)
    return size


def fits(problem: Problem, seconds: float) -> bool:
    """Whether the model can state the problem, stays within about 1 GB, and leaves time for solving."""
    is_stated = CP_SAT.takes(problem) and all(map(CP_SAT.knows, problem.objective))
    return is_stated and model_size(problem) <= size_limit(seconds)


def size_limit(seconds: float) -> float:
    return min(SETTINGS.largest_size, max(SETTINGS.small_size, SETTINGS.size_a_second * seconds))


def uses(problem: Problem, metric: Metric) -> bool:
    return any(metric in goal.coefficients(problem.unit_seconds) for goal in problem.objective)
