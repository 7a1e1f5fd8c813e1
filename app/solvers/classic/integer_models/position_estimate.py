"""How many positions a machine gets in MIPH (Wang, Wang and Chen 2012, section 3.2)."""

import math
from collections import defaultdict
from fractions import Fraction

from app.domain.problem import Problem


def estimate_positions(problem: Problem) -> int:
    """Equation 13: the greatest n / (1 + (m - 1) * p_min / p_max) of any tool group, rounded up.

    A tool group is the machines of one `group` that may run the same jobs.
    """
    lengths: dict[str, dict[str, int]] = defaultdict(dict)
    for job in problem.jobs:
        for operation in job.operations:
            for machine, length in problem.options(job, operation):
                lengths[machine.id][job.id] = length
    groups: dict[tuple[str | None, frozenset[str]], list[str]] = defaultdict(list)
    for name, of_job in lengths.items():
        groups[problem.machine_by_id[name].group, frozenset(of_job)].append(name)
    estimate = 0
    for (_, jobs), machines in groups.items():
        times = [length for name in machines for length in lengths[name].values()]
        estimate = max(
            estimate, math.ceil(len(jobs) / (1 + (len(machines) - 1) * Fraction(min(times), max(times))))
        )
    return estimate
