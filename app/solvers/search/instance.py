"""A problem made ready for the kernels, and the choice of the engine that searches it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from app.domain.problem import Problem
from app.solvers.model.encode import encode
from app.solvers.model.kernel import NONE
from app.solvers.model.shop import Shop, has_routes
from app.solvers.model.timetable import Timetable
from app.solvers.search.disjunctive_graph.engine import GraphEngine
from app.solvers.search.disjunctive_graph.settings import SETTINGS as GRAPH_SETTINGS
from app.solvers.search.disjunctive_graph.threaded import ThreadedGraphEngine
from app.solvers.search.engine.protocol import Engine
from app.solvers.search.engine.random_state import new_random_state
from app.solvers.search.engine.threads import SharedThreads
from app.solvers.search.flow_shop.engine import FlowShopEngine
from app.solvers.search.objective.scales import Scales, measure
from app.solvers.search.objective.totals import FIRST_GOAL, PINS, TOOL_OVERUSE, Score, new_score
from app.solvers.search.parallel_machines.engine import SequenceEngine
from app.solvers.search.parallel_machines.threaded import ThreadedSequenceEngine, can_share_threads
from app.solvers.search.reduction.presolve import without_slack_limits
from app.solvers.search.settings import COUPLED, INDEPENDENT, PENALTIES, EngineSettings


class Candidate(NamedTuple):
    """A timetable that an engine has timed and ranked. It may still miss a pin."""

    rank: tuple[float, ...]  # see `totals.FIRST_GOAL`
    timetable: Timetable

    @staticmethod
    def rank_of(engine: Engine) -> tuple[float, ...]:
        # Rounded, so that the order of a sum cannot break a tie.
        return tuple(float(f"{round(value, 7):.12g}") for value in engine.score.best_rank.tolist())

    @classmethod
    def best_of(cls, engine: Engine) -> "Candidate":
        return cls(cls.rank_of(engine), engine.best.copy())

    @property
    def keeps_pins(self) -> bool:
        """And fits the calendars: only then is it a valid schedule."""
        return self.rank[PINS] == 0

    @property
    def first_goal(self) -> float:
        """0 if the problem has none."""
        return sum(self.rank[FIRST_GOAL : FIRST_GOAL + 1])


@dataclass(frozen=True)
class Instance:
    problem: Problem
    shop: Shop
    scales: Scales
    by_order: bool = False  # a plain flow shop, to be searched by its order of entry
    relaxed: bool = False  # one step a job and no oven in use, with scarce tools as a penalty and no crews

    @classmethod
    def of(cls, problem: Problem) -> "Instance":
        problem = without_slack_limits(problem)
        shop = encode(problem)
        return cls(problem, shop, measure(shop))

    @cached_property
    def coupled(self) -> bool:
        """Whether one machine's times can depend on another's, or it runs several lots at once."""
        shop = self.shop
        waits_for_more = shop.copies or len(shop.duty) or len(shop.waits) or len(shop.transfers)
        return not self.relaxed and bool(
            has_routes(shop) or waits_for_more or shop.machines["batch_size"].any()
        )

    @property
    def settings(self) -> EngineSettings:
        return COUPLED if self.coupled else INDEPENDENT

    @property
    def is_replan(self) -> bool:
        return bool((self.shop.operations["planned_machine"][: self.shop.size] != NONE).any())

    @property
    def decisions(self) -> int:
        """How many things the search has to put in order."""
        return len(self.shop.last_operations) if self.by_order else self.shop.size

    @property
    def shares_threads(self) -> bool:
        """Whether it is large enough for all threads to work on one chain."""
        if self.coupled:
            return self.shop.size >= GRAPH_SETTINGS.fewest_shared_operations
        return can_share_threads(self.shop)

    def new_score(self) -> Score:
        score = new_score(self.problem)
        if self.relaxed and self.shop.copies:
            first_goal = score.levels[FIRST_GOAL]
            change = first_goal @ self.scales.change
            first_goal[TOOL_OVERUSE] = PENALTIES.overuse_in_rank * change / self.scales.duration
        return score

    def new_engine(self, generator: np.random.Generator, threads: SharedThreads | None = None) -> Engine:
        if threads:
            threaded = ThreadedGraphEngine if self.coupled else ThreadedSequenceEngine
            return threaded(self.shop, self.new_score(), generator, threads)
        engine = FlowShopEngine if self.by_order else GraphEngine if self.coupled else SequenceEngine
        return engine(self.shop, self.new_score(), new_random_state(generator))
