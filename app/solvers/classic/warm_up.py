"""Loading the kernels that the papers' methods use."""

import math

import numpy as np

from app.domain.problem import Problem
from app.solvers.budget import Budget
from app.solvers.classic.dispatching.eddlc import LeastChangeovers
from app.solvers.classic.lookups import durations, sequence_totals, setups
from app.solvers.model.encode import encode


def load_classic_kernels(problem: Problem) -> None:
    """Call each once. The problem has at least two jobs."""
    shop, first = encode(problem), np.zeros(1, np.int64)
    rule = LeastChangeovers(shop, Budget(math.inf))
    rule.choose(0, 0b11, 0)
    rule.schedule.next_loads(first, first)
    rule.schedule.append(0, 0)
    durations(shop, first)
    setups(shop, 0, first, first)
    sequence_totals(shop, first, first)
