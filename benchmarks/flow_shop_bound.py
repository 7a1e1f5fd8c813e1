"""Try to prove that a public hybrid flow shop has no schedule of a given makespan.

    python benchmarks/flow_shop_bound.py public/hybrid_flow_shop/300.txt 864

Put any price on each minute of each stage. A schedule within the makespan pays at most the price of all
machine time, and at least what each job's cheapest way costs. If the second sum is the larger, there is none.
Prices are whole numbers, so the comparison is exact.
"""

import argparse
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]


def cheapest_ways(durations: Ints, prices: Ints) -> tuple[int, Ints]:
    """What all jobs pay together, and how many are then at each stage in each minute."""
    stages, makespan = prices.shape
    totals = np.pad(prices.cumsum(axis=1), ((0, 0), (1, 0)))
    earliest = durations.cumsum(axis=1) - durations
    latest_delays = makespan - durations.sum(axis=1)
    delays, fares = np.arange(latest_delays.max() + 1), []
    for stage in range(stages):
        starts = earliest[:, stage, None] + np.minimum(delays, latest_delays[:, None])
        before = np.minimum.accumulate(fares[-1], axis=1) if fares else 0
        fares.append(before + totals[stage, starts + durations[:, stage, None]] - totals[stage, starts])
    paid, steps = int(fares[-1].min(axis=1).sum()), np.zeros_like(totals)
    for stage in reversed(range(stages)):
        latest_delays = np.where(delays <= latest_delays[:, None], fares[stage], 2**62).argmin(axis=1)
        np.add.at(steps[stage], earliest[:, stage] + latest_delays, 1)
        np.add.at(steps[stage], earliest[:, stage] + latest_delays + durations[:, stage], -1)
    return paid, steps.cumsum(axis=1)[:, :-1]


def refute(durations: Ints, machines: Ints, makespan: int, rounds: int) -> str | None:
    """The proof in a sentence, if one is found. `durations` is by job and stage."""
    if durations.sum(axis=1).max() > makespan:
        return "One job alone takes longer."
    weights = np.ones((len(machines), makespan))
    for round_ in range(rounds):
        prices = (weights * (1e6 / weights.mean())).astype(np.int64)
        paid, crowds = cheapest_ways(durations, prices)
        if paid > (worth := int(prices.sum(axis=1) @ machines)):
            return f"The jobs would pay {paid}, and all machine time is worth {worth}."
        weights *= np.exp(0.02 / np.sqrt(1 + round_ / 100) * (crowds / machines[:, None] - 1))
        weights = np.maximum(weights / weights.mean(), 1e-9)
    return None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("file", type=Path)
    parser.add_argument("makespan", type=int)
    parser.add_argument("--rounds", type=int, default=10_000)
    arguments = parser.parse_args()
    _, stages, *numbers = map(int, arguments.file.read_text().split())
    machines, durations = np.array(numbers[:stages]), np.array(numbers[stages:]).reshape(-1, stages)
    if not (proof := refute(durations, machines, arguments.makespan, arguments.rounds)):
        sys.exit("No proof was found. That shows nothing either way.")
    print(f"No schedule ends by {arguments.makespan}. {proof}")


if __name__ == "__main__":
    main()
