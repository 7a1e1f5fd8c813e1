"""A chain of annealing rounds: cycles of growing length, each with a round for every level that is open."""

from itertools import cycle, islice

import numpy as np

from app.solvers.model.timetable import Timetable
from app.solvers.search.annealing.annealer import Annealer, Round
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.annealing.multi_start import MultiStart
from app.solvers.search.annealing.shared_best import SharedBest
from app.solvers.search.annealing.special_methods import SpecialMethod, special_methods_by_level
from app.solvers.search.engine.threads import SharedThreads
from app.solvers.search.instance import Candidate
from app.solvers.search.objective.penalties import Focus
from app.solvers.search.objective.totals import DELAYS, FIRST_GOAL, LATE_COUNTS, LIMITS
from app.solvers.search.settings import COOLING, CYCLES, Strategy


class Chain:
    def __init__(
        self, shared: SharedBest, clock: Clock, seed: int, number: int, threads: SharedThreads | None = None
    ) -> None:
        instance, generator = shared.instance, np.random.default_rng([seed % 2**64, number])
        self._shared, self._portfolio, self._clock = shared, shared.portfolio, clock
        self._annealer = Annealer(instance, clock, generator, threads)
        self._reduced_annealers = [Annealer(each.instance, clock, generator) for each in self._portfolio.all]
        self._special_methods = special_methods_by_level(instance, clock, generator)
        self._multi_start = MultiStart(shared, clock, generator, self._annealer, self._anneal)
        levels = instance.new_score().levels
        # By level. Both matter on independent machines only.
        self._counts_late_jobs = [goal[LATE_COUNTS].any() and not instance.coupled for goal in levels]
        self._sums_delays = [goal[DELAYS].any() and not instance.coupled for goal in levels]
        self._strategies = islice(cycle(CYCLES.strategies), number % len(CYCLES.strategies), None)
        self._last_rank: tuple[float, ...] = ()
        self._regained: set[tuple[float, ...]] = set()

    def run(self, last: Strategy | None = None) -> None:
        """With `last`, the best timetable is a good one already, and only a last cycle goes on from it."""
        only_polish = last is CYCLES.polish
        clock, size = self._clock, self._shared.instance.shop.size
        length = max(CYCLES.first_length, CYCLES.first_length_an_operation * size)
        self._try_other_starts(length, has_one_cycle=bool(last))
        while clock.remaining and self._shared.open_levels:
            self._shared.adopt_incumbent()
            longest = self._longest_useful_cycle()
            if only_polish:
                self._cycle(clock.remaining, CYCLES.polish)
            elif not last and length <= min(longest, clock.remaining * CYCLES.short_share):
                self._cycle(length, Strategy())
                length *= CYCLES.growth
            elif self._awaits_guide():
                self._cycle(min(longest, clock.remaining * CYCLES.waiting_share), Strategy())
            elif clock.remaining > 1.5 * longest:
                self._cycle(longest, next(self._strategies))
            else:
                self._cycle(
                    clock.remaining * (1 - CYCLES.polish_share), last or Strategy(), skips_limits=bool(last)
                )
                only_polish = True

    def _try_other_starts(self, length: float, has_one_cycle: bool) -> None:
        shared, remaining = self._shared, self._clock.remaining
        # After a reduction little time is left, and its result may be far better but for a missed limit.
        least = length if has_one_cycle else max(2 * length, CYCLES.first_length / CYCLES.race_share)
        if remaining < least:
            return  # a later call may have the time
        for start in shared.take_other_starts():
            if start.rank[FIRST_GOAL:] < shared.best.rank[FIRST_GOAL:]:  # it is behind by limits alone
                mending = Focus(FIRST_GOAL, strict=(LIMITS,))
                time = remaining / 2 if has_one_cycle else length
                self._anneal(start.timetable, Round(mending, time, CYCLES.polish.heat))
            elif length <= remaining * CYCLES.race_share:
                self._anneal(start.timetable, Round(Focus(FIRST_GOAL), length))

    def _awaits_guide(self) -> bool:
        is_annealed = not self._shared.is_proven(FIRST_GOAL) and FIRST_GOAL not in self._special_methods
        return self._shared.guided_starts.are_expected and is_annealed

    def _longest_useful_cycle(self) -> float:
        """Beyond this, a fresh start gains more than a slower cooling."""
        for level, method in self._special_methods.items():
            if not self._shared.is_proven(level):
                return max(CYCLES.first_length, method.longest_round)
        annealer = self._reduced_annealers[0] if self._reduced_annealers else self._annealer
        moves = annealer.instance.settings.moves_a_pair * annealer.instance.shop.size**2
        return max(CYCLES.first_length, moves / annealer.speed)

    def _cycle(self, length: float, strategy: Strategy, skips_limits: bool = False) -> None:
        """A round on a goal mends small misses of limits by the way, so a good start needs none for them."""
        end, rank, polish = self._clock.now + length, self._shared.best.rank, strategy is CYCLES.polish
        for level in range(len(rank)):
            levels = self._shared.open_levels
            if skips_limits and FIRST_GOAL in levels:
                levels = [each for each in levels if each != LIMITS]
            if level not in levels or not self._clock.remaining:
                continue
            # A level that has stopped improving leaves more of the time to those after it.
            stalled = self._last_rank[: level + 1] == rank[: level + 1]
            share = 1.0 if level == levels[-1] else self._share_of(level, stalled or polish)
            length = max(COOLING.shortest_round, share * (end - self._clock.now))
            strict = tuple(k for k in range(level) if self._is_strict(k, k in levels, polish))
            round_ = Round(Focus(level, strict, strategy.work_factor), length, strategy.heat)
            method = self._special_methods.get(level)
            if polish:
                self._anneal(self._shared.best.timetable, round_)
            elif method and method.suits(self._shared.best.timetable, length):
                self._run_special_method(method, round_)
            else:
                self._run_round(round_)
                if level >= FIRST_GOAL and stalled and self._annealer.stands_at(level, rank[level]):
                    self._regained.add(rank[: level + 1])
        self._last_rank = rank

    def _share_of(self, level: int, stalled: bool) -> float:
        if self._is_regained(level):
            return CYCLES.regained_share
        return CYCLES.stalled_share if stalled else CYCLES.improving_share

    def _is_regained(self, level: int) -> bool:
        """Whether a hot round has come back to the level's best value, so that leaving it risks little."""
        return self._shared.best.rank[: level + 1] in self._regained

    def _is_strict(self, level: int, is_open: bool, polish: bool) -> bool:
        """A job that was let go late is seldom won back once the sequences have settled around it."""
        if self._counts_late_jobs[level] and self._shared.best.rank[level]:
            return True
        return is_open and (polish or not self._is_regained(level))

    def _run_round(self, round_: Round) -> None:
        if self._reduced_annealers and not round_.focus.strict:
            self._anneal_reduced(round_)
        elif self._sums_delays[round_.focus.level]:
            self._multi_start.run(round_)
        else:
            self._anneal(self._shared.best.timetable, round_)

    def _anneal(self, timetable: Timetable, round_: Round) -> None:
        def enough(found: Candidate) -> bool:
            self._shared.submit(found)
            return self._shared.is_proven(round_.focus.level)

        self._shared.submit(self._annealer.anneal(timetable, round_, enough))

    def _anneal_until(self, end: float, timetable: Timetable, focus: Focus, heat: float) -> None:
        self._anneal(timetable, Round(focus, max(COOLING.shortest_round, end - self._clock.now), heat))

    def _run_special_method(self, method: SpecialMethod, round_: Round) -> None:
        shared, end = self._shared, self._clock.now + round_.length
        for timetable in method.improve(shared.best.timetable, CYCLES.special_share * round_.length):
            if timetable is not None:
                shared.submit(self._annealer.time_and_rank(timetable))
            if not self._clock.remaining or shared.is_proven(round_.focus.level):
                return
        self._anneal_until(end, shared.best.timetable, round_.focus, CYCLES.polish.heat)

    def _anneal_reduced(self, round_: Round) -> None:
        """Part of the round on a reduced problem, and the rest on the real one from its result."""
        choice, timetable = self._portfolio.choose(decisive=round_.length > self._clock.remaining / 2)
        reduced, end = self._portfolio.all[choice], self._clock.now + round_.length
        found = self._reduced_annealers[choice].anneal(
            timetable,
            round_._replace(length=reduced.share * round_.length),
            lambda found: self._shared.meets_bound(found.rank, round_.focus.level),
        )
        self._portfolio.report(choice, found)
        self._anneal_until(end, reduced.expand(found.timetable), round_.focus, reduced.heat)
