"""A problem made ready for the kernels."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from app.domain.problem import Problem
from app.solvers.search.chance import new_chance
from app.solvers.search.crew import Crew
from app.solvers.search.encode import encode
from app.solvers.search.flow.walker import FlowWalker
from app.solvers.search.graph.walker import GraphWalker
from app.solvers.search.kernel import NONE
from app.solvers.search.lanes.team import LaneTeam, suits_a_team
from app.solvers.search.lanes.walker import LaneWalker
from app.solvers.search.plan import Plan
from app.solvers.search.scales import Scales, measure
from app.solvers.search.shop import Shop
from app.solvers.search.tally import new_score
from app.solvers.search.walker import Walker


class Found(NamedTuple):
    rank: tuple[float, ...]  # see `tally.FIRST_GOAL`
    plan: Plan

    @staticmethod
    def rank_of(walker: Walker) -> tuple[float, ...]:
        # Rounded, so that the order of a sum cannot break a tie.
        return tuple(float(f"{round(value, 7):.12g}") for value in walker.score.best_rank.tolist())

    @classmethod
    def best_of(cls, walker: Walker) -> "Found":
        return cls(cls.rank_of(walker), walker.best.copy())

    @property
    def keeps_pins(self) -> bool:
        return self.rank[0] == 0


@dataclass(frozen=True)
class Instance:
    problem: Problem
    shop: Shop
    scales: Scales
    by_order: bool = False  # a plain flow shop, to be searched by its order of entry

    @classmethod
    def of(cls, problem: Problem) -> "Instance":
        shop = encode(problem)
        return cls(problem, shop, measure(shop))

    @property
    def coupled(self) -> bool:
        """Whether one machine's times can depend on another's, or it runs several lots at once."""
        shop = self.shop
        has_routes = (shop.operations["after"][: shop.size] != NONE).any()
        return bool(has_routes or shop.copies or shop.machines["batch_size"].any())

    @property
    def decisions(self) -> int:
        """How many things the search has to put in order."""
        return len(self.shop.last_operations) if self.by_order else self.shop.size

    @property
    def suits_a_crew(self) -> bool:
        return not self.coupled and suits_a_team(self.shop)

    def new_walker(self, generator: np.random.Generator, crew: Crew | None = None) -> Walker:
        if crew:
            return LaneTeam(self.shop, new_score(self.problem), generator, crew)
        engine = FlowWalker if self.by_order else GraphWalker if self.coupled else LaneWalker
        return engine(self.shop, new_score(self.problem), new_chance(generator))
