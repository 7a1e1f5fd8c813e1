"""How large the model would be, without building it."""

from collections import Counter, defaultdict

from app.domain.objective import Metric
from app.domain.problem import Problem
from app.domain.setups import SetupTable

# In arcs. A choice of machine brings an interval and several constraints, and an operation more again.
_OPTION_SIZE = 3
_OPERATION_SIZE = 5
_LARGEST_SIZE = 50_000  # about 1 GB with eight workers
_SIZE_A_SECOND = 2_000  # building and presolving then take about a third of the time
_ALWAYS_FITS = 1_000


def model_size(problem: Problem) -> int:
    """An estimate, in arcs between operations or things that cost as much."""
    by_name: dict[str | None, Counter[str]] = defaultdict(Counter)  # None stands for any machine
    for operation in problem.operation_by_key.values():
        anywhere = (None,) if isinstance(operation.duration, int) else operation.duration
        for name in (operation.pin.machine,) if operation.pin else anywhere:
            by_name[name][operation.family] += 1
    totals = {name: families.total() for name, families in by_name.items()}
    pairs = {
        name: sum(count * count for count in families.values()) // 2 for name, families in by_name.items()
    }
    in_order = {table for table in {machine.setups for machine in problem.machines} if _longest(table)}
    counts_changeovers = uses(problem, Metric.CHANGEOVERS)
    size = _OPERATION_SIZE * len(problem.operation_by_key)
    for machine in problem.machines:
        names = {None, machine.id, machine.group}
        options = sum(totals.get(name, 0) for name in names)
        size += _OPTION_SIZE * options
        if counts_changeovers or machine.setups in in_order:
            size += options * options
        if machine.batch_size is not None:
            size += sum(pairs.get(name, 0) for name in names)
    return size


def fits(problem: Problem, seconds: float) -> bool:
    """Whether the model stays within about 1 GB, and leaves most of that time for solving."""
    return model_size(problem) <= min(_LARGEST_SIZE, max(_ALWAYS_FITS, _SIZE_A_SECOND * seconds))


def uses(problem: Problem, metric: Metric) -> bool:
    return any(metric in goal.coefficients(problem.unit_seconds) for goal in problem.objective)


def longest_setup(problem: Problem) -> int:
    """No setup, with its load time, is longer."""
    longest = {table: _longest(table) for table in {machine.setups for machine in problem.machines}}
    return max((longest[machine.setups] + machine.load_time for machine in problem.machines), default=0)


def _longest(table: SetupTable) -> int:
    rule = table.rule
    unlisted = rule.cool_down + rule.card_change + rule.heat_up if rule else table.default
    rows = (table.initial, *table.between.values())
    return max(unlisted, *(max(row.values(), default=0) for row in rows))
