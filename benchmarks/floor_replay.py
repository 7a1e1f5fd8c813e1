"""Replays simulated days through the floor logic, beside two dispatching rules on the same events.

python benchmarks/floor_replay.py [--days 3] [--seed 0] [--steps N]
"""

import argparse
import statistics
import time

from floor_replay_world import HOUR, MINUTE, World, draw_scenario

from app.domain.checker import check
from app.floors.events.intake import Delivery, take_in
from app.floors.planning.replan import Replan
from app.floors.planning.situation import Situation
from app.floors.service.request import parse_snapshot
from app.solvers.budget import Budget
from app.solvers.solve import warm_up

EVERY, NEAR = 10 * MINUTE, 2 * HOUR


class EarliestDueDate:
    def hear(self, event):
        pass

    def pick(self, tester, waiting):
        able = (lot for lot in waiting.values() if tester.machine.group in lot["duration"])
        return min(able, key=lambda lot: self.rank(tester, lot), default=None)

    def rank(self, tester, lot):
        return lot["due"]


class SameFamilyFirst(EarliestDueDate):
    def rank(self, tester, lot):
        return lot["family"] != tester.family, lot["due"]


class FollowingPlans:
    """An idle tester takes the first lot of its dispatch list that is waiting."""

    def __init__(self, scenario, arguments):
        body = {"problem": scenario.problem | {"jobs": []}, "freeze": arguments.freeze * MINUTE}
        self._snapshot = parse_snapshot(body, None, 3600)
        self._arguments = arguments
        self._news, self._memory, self._lists = [], None, {}
        self.near_moves = []  # for each replan: how many of the lots that start soon moved, of how many

    def hear(self, event):
        self._news.append(event)

    def pick(self, tester, waiting):
        return next((waiting[job] for job in self._lists.get(tester.machine.id, ()) if job in waiting), None)

    def replan(self, now):
        snapshot, arguments = self._snapshot, self._arguments
        take_in(snapshot.state, [], Delivery(self._news, now))
        replan = Replan(Situation(snapshot.state, now, self._memory, snapshot.freeze, snapshot.min_gain))
        if arguments.seconds:
            solution = replan.improve(Budget.of(arguments.seconds), "search")
        else:
            solution = replan.improve(Budget.of(60), "search", {"steps": arguments.steps})
        if broken := check(replan.problem, solution.schedule):
            raise SystemExit(broken[0].message)
        plan = replan.plan(solution)
        before, after = self._memory.placements if self._memory else (), solution.schedule.by_key
        if near := [each for each in before if each.key in after and each.start < now + NEAR]:
            self.near_moves.append((sum(after[each.key].machine != each.machine for each in near), len(near)))
        self._news, self._memory = [], plan.memory
        self._lists = {
            machine.id: [load[0].job for load in solution.schedule.loads_on(machine.id)]
            for machine in replan.problem.machines
        }


def figures(world):
    """Weighted tardiness and setup time in hours, and late lots, once every lot has finished."""
    world.run_until()
    lots = world.scenario.lots
    late = [(lot["weight"], max(0, world.ends[lot["id"]] - lot["due"])) for lot in lots]
    return (
        sum(weight * by for weight, by in late) / HOUR,
        world.setup_time / HOUR,
        sum(by > 0 for _, by in late),
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--days", type=float, default=3)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--testers", type=int, default=50)
    parser.add_argument("--load", type=float, default=0.8, help="processing over capacity")
    parser.add_argument("--freeze", type=int, default=0, help="minutes")
    parser.add_argument("--steps", type=int, default=200_000, help="search moves for each replan")
    parser.add_argument("--seconds", type=float, help="search time for each replan, in place of --steps")
    arguments = parser.parse_args()
    warm_up(print)
    began = time.monotonic()
    scenario = draw_scenario(arguments.seed, arguments.days, arguments.testers, arguments.load)
    planner = FollowingPlans(scenario, arguments)
    world, plans = World(scenario, planner), 0
    while len(world.ends) < len(scenario.lots):
        world.run_until(plans * EVERY)
        planner.replan(world.now)
        plans += 1
    rows = {
        "Earliest due date": figures(World(scenario, EarliestDueDate())),
        "Same family first, then due date": figures(World(scenario, SameFamilyFirst())),
        "Testfloor": figures(world),
    }
    budget = f"{arguments.seconds} s" if arguments.seconds else f"{arguments.steps} moves"
    print(f"{len(scenario.lots)} lots, {len(scenario.breakdowns)} breakdowns, {plans} plans of {budget}")
    print("| Policy | Weighted tardiness, h | Setup time, h | Late lots |\n|---|---|---|---|")
    base = rows["Earliest due date"]
    for name, row in rows.items():
        cells = (
            f"{own:.0f} ({own / other - 1:+.0%})" if other else f"{own:.0f}"
            for own, other in zip(row, base, strict=True)
        )
        print(f"| {name} | {' | '.join(cells)} |")
    moved, near = map(sum, zip(*planner.near_moves, strict=True))
    high = statistics.quantiles([each / of for each, of in planner.near_moves], n=20)[-1]
    print(
        f"Of the next two hours' lots, a replan moved {moved / near:.1%}; at the 95th percentile, {high:.1%}"
    )
    print(f"Took {time.monotonic() - began:.0f} s")


if __name__ == "__main__":
    main()
