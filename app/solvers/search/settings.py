"""The tuned values of simulated annealing. Each engine's own are in its folder.

Temperatures are in typical changes of the goal in focus: see `objective.scales`. Lengths are in seconds of
the `Clock`, which counts moves as time in a run that is limited by `steps`. A pair is a value at the start of
a round and one at its end, or a range.
"""

from dataclasses import dataclass
from typing import NamedTuple

Pair = tuple[float, float]


class Strategy(NamedTuple):
    heat: float = 1.0  # a factor on the first temperature; below 1, a round keeps more of its start
    work_factor: float = 1.0  # on the weight of work, where that is no goal and only guides


@dataclass(frozen=True)
class EngineSettings:
    """What differs between independent machines and the disjunctive graph."""

    delays: Pair  # the temperatures for tardiness and flow time
    setups: Pair  # for workload and setup time
    peaks: Pair  # for the makespan and the largest tardiness
    climbs: Pair  # the largest share of moves that may make the cost worse; above it, the round is cooled
    moves_a_pair: int  # of operations, in the longest cycle; beyond it a fresh start gains more
    first_speed: float  # moves a second: a low guess until it is measured
    adaptivity: float  # how strongly the kinds of move that succeed for little effort are favoured
    unproven_effort: float = 1  # what a success is taken to cost before any is seen
    even_share: float = 0.15  # of the moves, whatever their success
    memory: float = 0.97  # of successes, from one epoch to the next


INDEPENDENT = EngineSettings(
    delays=(2.0, 0.08), setups=(0.13, 0.03), peaks=(0.45, 0.08), climbs=(0.06, 0.003),
    moves_a_pair=500, first_speed=5e5, adaptivity=0.5,
)  # fmt: skip
COUPLED = EngineSettings(
    delays=(2.5, 0.3), setups=(0.7, 0.05), peaks=(0.25, 0.08), climbs=(0.025, 0.001),
    moves_a_pair=200, first_speed=2e4, adaptivity=1.0, unproven_effort=300,
)  # fmt: skip


@dataclass(frozen=True)
class CoolingSettings:
    changes: Pair = (0.4, 0.06)  # the temperatures for changeovers and moves
    late_jobs: Pair = (0.25, 0.01)
    limits: Pair = (0.5, 0.005)
    moves_to_reorder: int = 3000  # for each operation; a round with fewer starts cooler
    # On coupled delays, a round with more moves for each operation may climb more, up to this many times.
    moves_to_climb: int = 2000
    most_climbing: float = 3.5
    shortest_round: float = 0.002
    longest_epoch: float = 0.02  # between two looks at the clock
    # Each epoch times everything afresh, so on a large problem it lasts this long for each operation.
    epoch_an_operation: Pair = (2e-6, 5e-6)
    fewest_epochs: int = 40


@dataclass(frozen=True)
class CycleSettings:
    construction_share: float = 0.25  # of the time, for the constructors that a large problem puts off
    moves_to_keep_pins: int = 5000  # whatever the time limit, if no constructor keeps them
    first_length: float = 0.03
    first_length_an_operation: float = 5e-5  # if that is longer
    race_share: float = 0.05  # the most that a first round from each other constructor may take
    growth: float = 5
    short_share: float = 1 / 12  # short cycles give good schedules early; one long cycle gives the best
    waiting_share: float = 0.01  # for each cycle while a guided start is being worked out
    polish_share: float = 0.06
    polish: Strategy = Strategy(heat=0.12)  # noqa: RUF009
    # Where there is time for many cycles they differ, as no one strategy suits every problem.
    strategies: tuple[Strategy, ...] = (
        Strategy(), Strategy(3.0, 6.0), Strategy(0.4), Strategy(1.0, 4.0), Strategy(3.0),
    )  # fmt: skip
    # What a level that is not the last gets of a cycle's rest.
    improving_share: float = 0.88
    stalled_share: float = 0.35
    regained_share: float = 0.15
    special_share: float = 0.97  # of a round, for a special method; the engine polishes its result


@dataclass(frozen=True)
class MultiStartSettings:
    """Rounds on tardiness or flow time of independent machines. Moves are counted for each job."""

    least_moves: int = 20_000  # for a round to have several starts, and then large neighbourhood search
    start_moves: int = 15_000
    starts_share: float = 0.6
    guided_share: float = 0.75  # of the starts
    guided_replan_share: float = 0.25  # of a start, where an earlier plan may well be the better one
    least_guided_moves: int = 1000  # an early round with fewer does more by going on from the best
    guided_heat_a_change: float = 0.1  # for each typical change that a job loses to the others
    guided_heats: Pair = (0.22, 0.7)  # so that a guided start keeps its first campaigns
    subset_moves: int = 2000
    subset_heats: Pair = (0.3, 1.0)
    subset_work_factors: Pair = (0.05, 1.0)


@dataclass(frozen=True)
class PenaltySettings:
    """Weights are for one typical change of a level, beside 1 for the level in focus."""

    later_level: float = 0.003
    strict_level: float = 300
    first_elastic: float = 3.0
    least_elastic: float = 0.3
    elasticity: float = 60.0  # how many factors of e an elastic weight may change by in a round
    # An elastic level's own temperature stays above these, or the search would freeze before it got there.
    elastic_temperatures: Pair = (0.01, 0.00002)
    # Work saved anywhere makes room, which these goals do not show. The weights are for one duration.
    work_for_counts: float = 0.1
    work_for_tardiness: Pair = (0.06, 0.15)  # on the graph, and on independent machines
    work_for_peaks: float = 0.3
    # On independent machines it follows the temperature, so that campaigns hold while jobs find places.
    work_a_degree: float = 3.0
    least_work: float = 0.3
    wastes: Pair = (0.4, 3.3)  # the range of `Scales.waste` as a factor on it, under a makespan
    sharpness: Pair = (1.0, 18.0)  # the weight of a second past a peak's target
    # One duration of a tool's overuse: its weight at temperature 1, and what it adds to a schedule's rank.
    overuse: float = 2.0
    overuse_in_rank: float = 4.0


@dataclass(frozen=True)
class ReductionSettings:
    slack_workload: float = 0.6  # a stage with less than this share of the busiest one's load is a mere delay
    bottleneck_share: float = 0.9  # of the time; the whole problem gets the rest
    trial_share: float = 0.15  # after this, a relaxation that is too loose is given up
    most_loss: float = 0.25  # of the first goal, between the relaxation and the real schedule
    least_shrinkage: float = 2.5  # for equal lots to be aggregated
    lots_without_oven: int = 10  # that are merged into one
    aggregated_share: float = 0.8  # of a round
    aggregated_heat: float = 0.3  # of the rest
    # Lots that are only similar are merged down to this many operations, but by a factor within that range.
    clustered_operations: int = 2000
    clustering_shrinkage: Pair = (2.0, 3.0)
    fewest_lots_a_route: float = 5  # on average; with fewer, the lots that get merged are too unlike
    least_clustering: float = 1.5  # if they shrink by less, it is not tried
    time_to_reduce: float = 3e-4  # seconds for each operation; a run with less would overrun
    neighbours: int = 5  # in time, that a lot may be merged with
    # The lots of overloaded tools go first if the problem has this many operations, and they are few enough.
    fewest_to_split: int = 900
    most_busy_lots: float = 0.35
    split_share: float = 0.8  # of the time, for both parts
    busy_share: float = 0.5  # of that, for those lots
    split_heat: float = 0.12  # of the rest
    early_split: float = 4.0  # a long run makes one this short first, to have a good schedule to show
    least_load_share: float = 0.65  # of a first makespan, for tools' loads to choose the machines
    assigned_share: float = 0.4  # of the time
    clustered_share: float = 0.55  # of the time
    clustered_construction: float = 0.2  # of the constructors' usual share
    clustered_length_a_pair: float = 2e-5  # of merged operations; with more time, the real lots gain more
    entry_order_share: float = 0.5  # of a round, on a flow shop


COOLING, CYCLES, MULTI_START = CoolingSettings(), CycleSettings(), MultiStartSettings()
PENALTIES, REDUCTION = PenaltySettings(), ReductionSettings()
