"""What one thread does: cycles of rounds, each cycle with a round for every level that is still open."""

from collections.abc import Callable

import numpy as np

from app.solvers.search.annealer import Annealer, Round
from app.solvers.search.clock import Clock
from app.solvers.search.construct import best_dispatch
from app.solvers.search.dispatch.rules import standard_rules
from app.solvers.search.instance import Found
from app.solvers.search.merging import Merged
from app.solvers.search.plan import Plan
from app.solvers.search.pricing import Focus
from app.solvers.search.record import Record
from app.solvers.search.tally import FIRST_GOAL

_FIRST_CYCLE = 0.03
_GROWTH = 5
_SHORT_CYCLES_SHARE = 1 / 12  # short cycles give good schedules early; one long cycle gives the best
_POLISH_SHARE = 0.06
_LEAST_ROUND = 0.002
_POLISH_WARMTH, _SPREAD_WARMTH = 0.12, 0.3
_MOST_LANE_STEPS, _MOST_GRAPH_STEPS = 1000, 200  # in a cycle, for each pair of operations


class Chain:
    def __init__(self, record: Record, merged: list[Merged], clock: Clock, seed: int, number: int) -> None:
        self._record, self._clock, self._turn = record, clock, number
        generator = np.random.default_rng([seed % 2**64, number])
        self._annealer = Annealer(record.instance, clock, generator)
        self._merged = [(each, Annealer(each.instance, clock, generator)) for each in merged]
        self._merged_plans: dict[int, Plan] = {}
        self._stalled_at: tuple[float, ...] | None = None

    def run(self, between_cycles: Callable[[], None]) -> None:
        clock, length = self._clock, _FIRST_CYCLE
        while clock.remaining and self._open_levels():
            between_cycles()
            longest = self._longest_useful_cycle()
            if length <= min(longest, clock.remaining * _SHORT_CYCLES_SHARE):
                self._cycle(length)
                length *= _GROWTH
            elif clock.remaining > 1.5 * longest:
                self._cycle(longest)
            else:
                self._cycle(clock.remaining * (1 - _POLISH_SHARE))
                self._cycle(clock.remaining, polish=True)

    def _longest_useful_cycle(self) -> float:
        """Beyond this, a fresh start gains more than a slower cooling."""
        annealer = self._merged[0][1] if self._merged else self._annealer
        steps = (
            _MOST_GRAPH_STEPS if annealer.instance.coupled else _MOST_LANE_STEPS
        ) * annealer.instance.shop.size**2
        return max(_FIRST_CYCLE, steps / annealer.speed)

    def _open_levels(self) -> list[int]:
        rank = self._record.best.rank
        return [level for level in range(len(rank)) if not self._record.is_proven(rank, level)]

    def _cycle(self, length: float, polish: bool = False) -> None:
        end, rank = self._clock.now + length, self._record.best.rank
        self._turn += 1
        for level in range(len(rank)):
            levels = self._open_levels()
            if level not in levels or not self._clock.remaining:
                continue
            # A level that has stopped improving leaves more of the time to those after it.
            stalled = self._stalled_at is not None and self._stalled_at[: level + 1] == rank[: level + 1]
            share = 1.0 if level == levels[-1] else 0.5 if stalled or polish else 0.88
            focus = Focus(level, strict=tuple(k for k in levels if k < level))
            length = max(_LEAST_ROUND, share * (end - self._clock.now))
            if self._merged and not polish and not focus.strict:
                self._anneal_merged(Round(focus, length))
            else:
                self._anneal(self._record.best.plan, Round(focus, length, _POLISH_WARMTH if polish else 1.0))
        self._stalled_at = rank

    def _anneal(self, plan: Plan, round_: Round) -> None:
        def enough(found: Found) -> bool:
            self._record.submit(found)
            best = self._record.best.rank
            return self._record.is_proven(best, round_.focus.level)

        self._record.submit(self._annealer.anneal(plan, round_, enough))

    def _anneal_merged(self, round_: Round) -> None:
        """Most of the round on merged lots, and the rest, much cooler, on the single lots of its result."""
        choice = self._turn % len(self._merged)
        merged, annealer = self._merged[choice]
        instance, level = merged.instance, round_.focus.level
        if choice not in self._merged_plans:
            self._merged_plans[choice] = best_dispatch(
                instance, standard_rules(instance.shop, instance.scales)
            ).plan
        found = annealer.anneal(
            self._merged_plans[choice],
            round_._replace(length=0.8 * round_.length),
            lambda found: level < FIRST_GOAL and found.rank[level] == 0,
        )
        self._merged_plans[choice] = found.plan
        plan = merged.spread(found.plan, self._record.instance.shop)
        self._anneal(plan, Round(round_.focus, 0.2 * round_.length, _SPREAD_WARMTH))
