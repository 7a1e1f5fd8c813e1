"""One round of annealing: from a plan, through falling temperatures, to the best plan seen."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from app.solvers.search.clock import Clock
from app.solvers.search.construct import appraise
from app.solvers.search.cooling import Cooling
from app.solvers.search.crew import Crew
from app.solvers.search.instance import Found, Instance
from app.solvers.search.kernel import Floats
from app.solvers.search.lanes.patches import Patch
from app.solvers.search.lanes.shares import shares_for_goal
from app.solvers.search.lanes.state import confined
from app.solvers.search.lanes.walker import LaneWalker
from app.solvers.search.menu import Menu
from app.solvers.search.plan import Plan
from app.solvers.search.pricing import Focus, Pricing
from app.solvers.search.tally import FIRST_GOAL
from app.solvers.search.walker import Stretch

LEAST_ROUND = 0.002  # in ticks of the clock
_LONGEST_STRETCH = 0.02  # between two looks at the clock, in its ticks
_STRETCH_AN_OPERATION = 8e-6  # lanes are all timed again for each stretch
_FEWEST_STRETCHES = 40


class Round(NamedTuple):
    focus: Focus
    length: float
    warmth: float = 1.0
    patch: Patch | None = None  # on lanes, the only machines that may change


class Annealer:
    """One thread's walker on one instance, and what it has learnt of its moves and its speed."""

    def __init__(
        self, instance: Instance, clock: Clock, generator: np.random.Generator, crew: Crew | None = None
    ) -> None:
        self.instance, self._clock = instance, clock
        self._walker = instance.new_walker(generator, crew)
        self._menus = [Menu(self._shares_for(goal)) for goal in self._walker.score.levels]
        self.speed = 2e4 if instance.coupled else 5e5  # steps a tick; a low guess until it is measured

    def _shares_for(self, goal: Floats) -> Floats:
        usual = self._walker.move_shares
        return usual if self.instance.coupled else shares_for_goal(usual, self.instance.scales, goal)

    def stands_at(self, level: int, value: float) -> bool:
        """Whether the walk ended with that value on that level."""
        score = self._walker.score
        return math.isclose(score.levels[level] @ score.tally, value, rel_tol=1e-9, abs_tol=1e-6)

    def appraise(self, plan: Plan) -> Found:
        return appraise(self.instance, self._walker, plan)

    def anneal(self, plan: Plan, round_: Round, enough: Callable[[Found], bool]) -> Found:
        """`enough` is shown the best plan so far before each stretch, and may end the round."""
        instance, walker, clock = self.instance, self._walker, self._clock
        best, size = self._load(plan, round_.patch)
        pricing = Pricing(walker.score, instance.scales, round_.focus, on_lanes=not instance.coupled)
        cooling = Cooling(instance, walker.score.levels[round_.focus.level], round_.warmth, size)
        menu = self._menus[round_.focus.level]
        longest = max(_LONGEST_STRETCH, 0 if instance.coupled else _STRETCH_AN_OPERATION * instance.shop.size)
        began, last_progress = clock.now, 0.0
        while clock.remaining and (progress := (clock.now - began) / round_.length) < 1 and not enough(best):
            temperature = cooling.temperature(progress, self.speed * round_.length)
            if pricing.is_lost and not instance.coupled:
                pricing = self._return_to(best.plan, round_)
            pricing.adapt(temperature, progress, progress - last_progress)
            steps = 20 + int(self.speed * min(longest, round_.length / _FEWEST_STRETCHES))
            before, last_progress = clock.now, progress
            stretch = Stretch(steps, temperature, menu.next(), menu.statistics)
            climbs = stretch.statistics["climbed"].sum()
            walker.walk(stretch, pricing.prices(temperature))
            cooling.observe(progress, steps, stretch.statistics["climbed"].sum() - climbs)
            clock.count(steps)
            self.speed += 0.3 * (min(steps / max(clock.now - before, 1e-6), 5 * self.speed) - self.speed)
            if Found.rank_of(walker) < best.rank:
                best = Found.best_of(walker)
        return best

    def _load(self, plan: Plan, patch: Patch | None) -> tuple[Found, int]:
        """Also says how many things there are to put in order."""
        found, walker = self.appraise(plan), self._walker
        if patch is None or not isinstance(walker, LaneWalker):
            return found, self.instance.decisions
        walker.state = confined(walker.state, patch)
        return found, len(walker.state.own_jobs)

    def _return_to(self, plan: Plan, round_: Round) -> Pricing:
        """Go on from that plan, and never again leave the best values of the earlier goals."""
        self._load(plan, round_.patch)
        strict = round_.focus._replace(strict=tuple(range(FIRST_GOAL, round_.focus.level)))
        return Pricing(self._walker.score, self.instance.scales, strict, on_lanes=True)
