"""Simulated annealing: one round, from a timetable through falling temperatures to the best one seen."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from app.solvers.model.timetable import Timetable
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.annealing.cooling import Cooling
from app.solvers.search.engine.move_selection import MoveSelector
from app.solvers.search.engine.protocol import Epoch
from app.solvers.search.engine.threads import SharedThreads
from app.solvers.search.initial_solution import time_and_rank
from app.solvers.search.instance import Candidate, Instance
from app.solvers.search.objective.penalties import Focus, PenaltyManager
from app.solvers.search.parallel_machines.engine import SequenceEngine
from app.solvers.search.parallel_machines.machine_subsets import MachineSubset
from app.solvers.search.parallel_machines.moves.probabilities import probabilities_for_goal
from app.solvers.search.parallel_machines.state import confined
from app.solvers.search.settings import COOLING


class Round(NamedTuple):
    focus: Focus
    length: float
    heat: float = 1.0
    subset: MachineSubset | None = None  # of independent machines, the only ones that may change


class Annealer:
    """One chain's engine on one instance, and what it has learnt of its moves and its speed."""

    def __init__(
        self,
        instance: Instance,
        clock: Clock,
        generator: np.random.Generator,
        threads: SharedThreads | None = None,
    ) -> None:
        self.instance, self._clock = instance, clock
        self._engine = instance.new_engine(generator, threads)
        usual = self._engine.move_probabilities
        self._selectors = [
            MoveSelector(
                usual if instance.coupled else probabilities_for_goal(usual, instance.scales, goal),
                instance.settings,
                counts_moves=clock.is_repeatable,
            )
            for goal in self._engine.score.levels
        ]
        self.speed = instance.settings.first_speed

    def stands_at(self, level: int, value: float) -> bool:
        """Whether the last round ended with that value on that level."""
        score = self._engine.score
        return math.isclose(score.levels[level] @ score.totals, value, rel_tol=1e-9, abs_tol=1e-6)

    def time_and_rank(self, timetable: Timetable) -> Candidate:
        return time_and_rank(self.instance, timetable, self._engine)

    def anneal(self, timetable: Timetable, round_: Round, enough: Callable[[Candidate], bool]) -> Candidate:
        """`enough` is shown the best timetable so far before each epoch, and may end the round."""
        instance, engine, clock = self.instance, self._engine, self._clock
        best, size = self._load(timetable, round_.subset)
        penalties = PenaltyManager(engine.score, instance.scales, round_.focus, not instance.coupled)
        cooling = Cooling(instance, engine.score.levels[round_.focus.level], round_.heat, size)
        selector = self._selectors[round_.focus.level]
        shortest, longest = (each * instance.shop.size for each in COOLING.epoch_an_operation)
        epoch_length = max(
            shortest, min(max(longest, COOLING.longest_epoch), round_.length / COOLING.fewest_epochs)
        )
        began, last_progress = clock.now, 0.0
        while clock.remaining and (progress := (clock.now - began) / round_.length) < 1 and not enough(best):
            temperature = cooling.temperature(progress, self.speed * round_.length)
            penalties.adapt(temperature, progress, progress - last_progress)
            moves = 20 + int(self.speed * min(epoch_length, round_.length))
            before, last_progress = clock.now, progress
            epoch = Epoch(moves, temperature, selector.next(), selector.statistics)
            climbs = epoch.statistics["climbed"].sum()
            engine.anneal(epoch, penalties.weights(temperature))
            cooling.observe(progress, moves, epoch.statistics["climbed"].sum() - climbs)
            clock.count(moves)
            self.speed += 0.3 * (min(moves / max(clock.now - before, 1e-6), 5 * self.speed) - self.speed)
            if Candidate.rank_of(engine) < best.rank:
                best = Candidate.best_of(engine)
        return best

    def _load(self, timetable: Timetable, subset: MachineSubset | None) -> tuple[Candidate, int]:
        """Also says how many things there are to put in order."""
        found, engine = self.time_and_rank(timetable), self._engine
        if subset is None or not isinstance(engine, SequenceEngine):
            return found, self.instance.decisions
        engine.state = confined(engine.state, subset)
        return found, len(engine.state.own_jobs)
