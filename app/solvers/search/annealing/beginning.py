"""How the search begins: on parts of the problem, on a simpler one, or from the best constructor."""

import math
from collections.abc import Callable

from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.solvers.budget import Budget
from app.solvers.model.timetable import from_schedule
from app.solvers.search.annealing.reduced_best import AssignedBest, BottleneckBest, ClusteredBest, ReducedBest
from app.solvers.search.annealing.shared_best import RealBest
from app.solvers.search.initial_solution import InitialSolutions, time_and_rank
from app.solvers.search.objective.totals import FIRST_GOAL
from app.solvers.search.reduction.assignment import with_machines_chosen
from app.solvers.search.reduction.bottleneck import find_bottleneck
from app.solvers.search.reduction.busy_tools import around, lots_of_busy_tools
from app.solvers.search.reduction.lot_aggregation import merge_similar_lots
from app.solvers.search.settings import REDUCTION, Strategy

SolvePart = Callable[[Problem, Budget], Schedule | None]


def begin(
    real: RealBest,
    initial: InitialSolutions,
    budget: Budget,
    constructing: Budget,
    solve_part: SolvePart | None,
) -> ReducedBest | Strategy | None:
    """The simpler problem to search first, how to go on from a good start, or None for the usual cycles."""
    instance, bottleneck = real.instance, find_bottleneck(real.instance)
    # A replan does better to go on from the earlier plan, and equal lots are merged round by round.
    has_time = budget.remaining > REDUCTION.time_to_reduce * instance.shop.size
    if instance.coupled and has_time and not (bottleneck or instance.is_replan or real.portfolio.all):
        busy = lots_of_busy_tools(instance) if solve_part else None
        if busy and solve_part and _split(real, busy, budget.share(REDUCTION.split_share), solve_part):
            return Strategy(REDUCTION.split_heat)
        if merged := merge_similar_lots(instance):
            clustered = ClusteredBest(merged, real, constructing.share(REDUCTION.clustered_construction))
            # Where lots gain nothing by running together, merging them only makes them wait for each other.
            if (1 - REDUCTION.most_loss) * clustered.best.first_goal <= real.best.first_goal:
                return clustered
    while not constructing.spent and initial.try_another():
        real.submit(initial.best, "constructor")
    real.publish("constructor")
    real.other_starts = initial.runners_up if instance.coupled else []
    if budget.spent:
        return None
    makespan = int(real.best.timetable.placed["end"].max())
    if assigned := with_machines_chosen(instance, makespan, constructing):
        return AssignedBest(assigned, real)
    return BottleneckBest(bottleneck, real) if bottleneck else None


def _split(real: RealBest, busy: Problem, budget: Budget, solve_part: SolvePart) -> bool:
    """Solve those lots, and then the others around them. Says whether that gave the best timetable."""
    problem, shop, is_best = real.instance.problem, real.instance.shop, False
    is_long = budget.remaining > 4 * REDUCTION.early_split
    for longest in (REDUCTION.early_split, math.inf) if is_long else (math.inf,):
        turn = budget.at_most(longest)
        first = solve_part(busy, turn.share(REDUCTION.busy_share))
        if not (first and (others := solve_part(around(problem, first), turn))):
            break
        both = Schedule(first.placements + others.placements, others.maintenance)
        found = time_and_rank(real.instance, from_schedule(problem, shop, both))
        # Where the parts meet, small misses of limits arise that the search soon mends.
        if found.keeps_pins and found.rank[FIRST_GOAL:] < real.best.rank[FIRST_GOAL:]:
            is_best = True
            real.other_starts = [found] if real.best.rank < found.rank else []
            real.submit(found)
            real.publish("search")
        if budget.spent:
            break
    return is_best
