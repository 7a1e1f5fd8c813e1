"""Random problems of the kinds that have a method."""

import random
from fractions import Fraction

from app.domain.objective import Goal, Metric
from app.domain.problem import Job, Machine, Operation, Problem
from app.domain.setups import SetupTable


def goals(*metrics):
    return tuple(map(Goal.of, metrics))


def flow_shop(seed, jobs, stages, *, longest=99, dated=False):
    draw, names = random.Random(seed), [f"S{stage}" for stage in range(stages)]

    def sometimes():
        return draw.randint(0, longest) * dated

    machines = tuple(
        Machine(f"{name}-{n}", name, sometimes() ** 2 // 20)
        for name in names
        for n in range(draw.randint(1, 4) if dated else 3)
    )
    lots = tuple(
        Job(
            f"L{n}",
            tuple(Operation(s, "A", {s: draw.randint(1, longest)}, min_wait=sometimes()) for s in names),
            release=3 * sometimes() - sometimes(),
        )
        for n in range(jobs)
    )
    return Problem(machines, lots, objective=goals(Metric.MAKESPAN))


def one_tester(seed, jobs):
    draw = random.Random(seed)
    families = [f"F{n}" for n in range(draw.choice([3, jobs]))]
    table = SetupTable(
        initial={after: draw.randint(0, 40) for after in families},
        between={a: {b: draw.randint(0, 40) for b in families if b != a} for a in families},
    )
    tester = Machine(
        "T1", None, draw.randint(0, 30), draw.choice([None, "F0"]), load_time=seed % 3, setups=table
    )
    lots = tuple(
        Job(
            f"L{n}",
            (Operation("1", families[n % len(families)], draw.randint(10, 60)),),
            due=draw.choice([None, *(draw.randint(-20, 40 * jobs) for _ in range(6))]),
            weight=Fraction(draw.randint(0, 12), 4),
        )
        for n in range(jobs)
    )
    return Problem((tester,), lots, objective=goals(Metric.WEIGHTED_TARDINESS))
