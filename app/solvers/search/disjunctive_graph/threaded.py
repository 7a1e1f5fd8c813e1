"""Speculative parallel annealing: helpers search copies of the graph, and the leader replays their moves.

Most of the effort goes into moves that are refused, so replaying costs little beside finding.
"""

from functools import partial

import numpy as np

from app.solvers.model.shop import Shop
from app.solvers.search.disjunctive_graph.engine import GraphEngine
from app.solvers.search.disjunctive_graph.settings import SETTINGS
from app.solvers.search.disjunctive_graph.state import LOGGED
from app.solvers.search.engine.protocol import Epoch
from app.solvers.search.engine.random_state import new_random_state
from app.solvers.search.engine.threads import SharedThreads
from app.solvers.search.objective.cost import CostWeights
from app.solvers.search.objective.totals import Score


class ThreadedGraphEngine(GraphEngine):
    def __init__(
        self, shop: Shop, score: Score, generator: np.random.Generator, threads: SharedThreads
    ) -> None:
        super().__init__(shop, score, new_random_state(generator))
        self._generator, self._threads = generator, threads
        self._helpers: list[GraphEngine] = []

    def anneal(self, epoch: Epoch, weights: CostWeights) -> None:
        count = min(self._threads.count, SETTINGS.most_threads, epoch.moves // SETTINGS.moves_a_thread)
        while len(self._helpers) < count - 1:
            self._helpers.append(self._new_helper())
        helpers = self._helpers[: max(0, count - 1)]
        for helper in helpers:
            helper.graph.nodes[:], helper.graph.links[:] = self.graph.nodes, self.graph.links
            helper.graph.bookings[:], helper.graph.move["is_booked"] = self.graph.bookings, True
            helper.graph.move["logged"], helper.graph.move["is_awaited"] = 0, False

        def lead(part: Epoch) -> None:
            GraphEngine.anneal(self, part, weights)
            for helper in helpers:
                helper.graph.move["is_awaited"] = True

        def assist(helper: GraphEngine, part: Epoch) -> None:
            """Moves differ widely in effort, so a helper goes on until the leader is done."""
            helper.anneal(part._replace(moves=2 * part.moves), weights)

        self._threads.share(epoch, [lead, *(partial(assist, helper) for helper in helpers)])
        for helper in helpers:
            self.replay(helper.graph.log[: helper.graph.move["logged"][0]], epoch, weights)

    def _new_helper(self) -> GraphEngine:
        score = self.score._replace(totals=self.score.totals.copy(), best_rank=self.score.best_rank.copy())
        helper = GraphEngine(self.shop, score, new_random_state(self._generator))
        helper.load(self.best)
        helper.score.best_rank[:] = -1  # so that it spends no time on keeping a best timetable
        helper.graph = helper.graph._replace(log=np.zeros(SETTINGS.longest_log, LOGGED))
        return helper
