"""What one thread does: cycles of rounds, each cycle with a round for every level that is still open."""

from collections.abc import Callable
from itertools import cycle, islice
from typing import NamedTuple

import numpy as np

from app.domain.objective import Metric
from app.domain.problem import Problem
from app.solvers.model.timetable import Timetable
from app.solvers.search.annealing.annealer import LEAST_ROUND, Annealer, Round
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.annealing.guided_start import DELAYS
from app.solvers.search.annealing.multi_start import DelayRounds
from app.solvers.search.annealing.shared_best import SharedBest
from app.solvers.search.annealing.special_methods import SpecialMethod, special_methods_by_level
from app.solvers.search.annealing.threads import SharedThreads
from app.solvers.search.instance import Candidate
from app.solvers.search.objective.penalties import Focus
from app.solvers.search.objective.totals import COLUMN_OF, FIRST_GOAL, new_score

_FIRST_CYCLE = 0.03
_GROWTH = 5
_SHORT_CYCLES_SHARE = 1 / 12  # short cycles give good schedules early; one long cycle gives the best
_WAITING_SHARE = 0.01
_POLISH_SHARE = 0.06
_SPECIALIST_SHARE = 0.97  # of a round
_FULL_SHARE, _STALLED_SHARE, _EASY_SHARE = 0.88, 0.35, 0.15  # of a cycle's rest, for a level that is not last
_MOST_LANE_STEPS, _MOST_GRAPH_STEPS = 500, 200  # in a cycle, for each pair of operations


class Strategy(NamedTuple):
    heat: float
    room: float


_USUAL, _POLISH = Strategy(1.0, 1.0), Strategy(0.12, 1.0)
# Where there is time for many cycles, they differ: no one strategy suits every problem.
_VARIETY = (_USUAL, Strategy(3.0, 6.0), Strategy(0.4, 1.0), Strategy(1.0, 4.0), Strategy(3.0, 1.0))


class Chain:
    def __init__(
        self, shared: SharedBest, clock: Clock, seed: int, number: int, threads: SharedThreads | None = None
    ) -> None:
        self._shared, self._portfolio, self._clock = shared, shared.portfolio, clock
        generator = np.random.default_rng([seed % 2**64, number])
        self._annealer = Annealer(shared.instance, clock, generator, threads)
        self._rough_annealers = [Annealer(each.instance, clock, generator) for each in self._portfolio.all]
        self._special_methods = special_methods_by_level(shared.instance, clock, generator)
        problem = shared.instance.problem
        self._late_counts = _levels_with(problem, Metric.TARDY_JOBS, Metric.WEIGHTED_TARDY_JOBS)
        self._delays = _levels_with(problem, *DELAYS)
        if shared.instance.coupled:  # both matter on sequences only
            self._late_counts = self._delays = set()
        self._delay_rounds = DelayRounds(shared, clock, generator, self._annealer, self._anneal)
        self._variety = islice(cycle(_VARIETY), number % len(_VARIETY), None)
        self._last_rank: tuple[float, ...] = ()
        self._regained: set[tuple[float, ...]] = set()

    def run(self, between_cycles: Callable[[], None]) -> None:
        clock, length = self._clock, _FIRST_CYCLE
        while clock.remaining and self._open_levels():
            between_cycles()
            longest = self._longest_useful_cycle()
            if length <= min(longest, clock.remaining * _SHORT_CYCLES_SHARE):
                self._cycle(length)
                length *= _GROWTH
            elif self._awaits_openings():
                self._cycle(min(longest, clock.remaining * _WAITING_SHARE))
            elif clock.remaining > 1.5 * longest:
                self._cycle(longest, next(self._variety))
            else:
                self._cycle(clock.remaining * (1 - _POLISH_SHARE))
                self._cycle(clock.remaining, _POLISH)

    def _awaits_openings(self) -> bool:
        is_annealed = FIRST_GOAL in self._open_levels() and FIRST_GOAL not in self._special_methods
        return self._shared.guided_starts.are_expected and is_annealed

    def _longest_useful_cycle(self) -> float:
        """Beyond this, a fresh start gains more than a slower cooling."""
        for level, method in self._special_methods.items():
            if level in self._open_levels():
                return max(_FIRST_CYCLE, method.longest_round)
        annealer = self._rough_annealers[0] if self._rough_annealers else self._annealer
        steps_a_pair = _MOST_GRAPH_STEPS if annealer.instance.coupled else _MOST_LANE_STEPS
        return max(_FIRST_CYCLE, steps_a_pair * annealer.instance.shop.size**2 / annealer.speed)

    def _open_levels(self) -> list[int]:
        rank = self._shared.best.rank
        return [level for level in range(len(rank)) if not self._shared.is_proven(rank, level)]

    def _cycle(self, length: float, strategy: Strategy = _USUAL) -> None:
        end, rank, polish = self._clock.now + length, self._shared.best.rank, strategy is _POLISH
        for level in range(len(rank)):
            levels = self._open_levels()
            if level not in levels or not self._clock.remaining:
                continue
            # A level that has stopped improving leaves more of the time to those after it.
            stalled = self._last_rank[: level + 1] == rank[: level + 1]
            share = (
                _EASY_SHARE if self._is_easy(level) else _STALLED_SHARE if stalled or polish else _FULL_SHARE
            )
            length = max(LEAST_ROUND, (1.0 if level == levels[-1] else share) * (end - self._clock.now))
            strict = tuple(k for k in range(level) if self._is_strict(k, k in levels, polish))
            round_ = Round(Focus(level, strict, strategy.room), length, strategy.heat)
            method = self._special_methods.get(level)
            if method and not polish and method.suits(self._shared.best.timetable, length):
                self._consult(method, round_)
                continue
            if self._rough_annealers and not polish and not strict:
                self._anneal_stand_in(round_, decisive=length > self._clock.remaining / 2)
            elif level in self._delays and not polish:
                self._delay_rounds.run(round_)
            else:
                self._anneal(self._shared.best.timetable, round_)
            if (
                level >= FIRST_GOAL
                and stalled
                and not polish
                and self._annealer.stands_at(level, rank[level])
            ):
                self._regained.add(rank[: level + 1])
        self._last_rank = rank

    def _is_easy(self, level: int) -> bool:
        """Whether a hot round has come back to the level's best value, so that leaving it risks little."""
        return self._shared.best.rank[: level + 1] in self._regained

    def _is_strict(self, level: int, is_open: bool, polish: bool) -> bool:
        """On sequences, a job that was let go late is seldom won back once the rest has settled around it."""
        if level in self._late_counts and self._shared.best.rank[level]:
            return True
        return is_open and (polish or not self._is_easy(level))

    def _anneal(self, timetable: Timetable, round_: Round) -> None:
        def enough(found: Candidate) -> bool:
            self._shared.submit(found)
            best = self._shared.best.rank
            return self._shared.is_proven(best, round_.focus.level)

        self._shared.submit(self._annealer.anneal(timetable, round_, enough))

    def _consult(self, method: SpecialMethod, round_: Round) -> None:
        shared, end = self._shared, self._clock.now + round_.length
        for timetable in method.improve(shared.best.timetable, _SPECIALIST_SHARE * round_.length):
            if timetable is not None:
                shared.submit(self._annealer.time_and_rank(timetable))
            if not self._clock.remaining or shared.is_proven(shared.best.rank, round_.focus.level):
                return
        left = max(LEAST_ROUND, end - self._clock.now)
        self._anneal(shared.best.timetable, Round(round_.focus, left, _POLISH.heat))

    def _anneal_stand_in(self, round_: Round, decisive: bool) -> None:
        """Part of the round on a stand-in, and the rest on the real problem from its result."""
        choice, timetable = self._portfolio.choose(decisive)
        reduced = self._portfolio.all[choice]
        level, end = round_.focus.level, self._clock.now + round_.length
        found = self._rough_annealers[choice].anneal(
            timetable,
            round_._replace(length=reduced.share * round_.length),
            lambda found: self._shared.is_proven(found.rank, level),
        )
        self._portfolio.report(choice, found)
        left = max(LEAST_ROUND, end - self._clock.now)
        self._anneal(reduced.spread(found.timetable), Round(round_.focus, left, reduced.heat))


def _levels_with(problem: Problem, *metrics: Metric) -> set[int]:
    columns = [COLUMN_OF[metric] for metric in metrics]
    return set(np.flatnonzero(new_score(problem).levels[:, columns].any(axis=1)).tolist())
