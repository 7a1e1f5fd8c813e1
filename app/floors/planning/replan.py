"""One replan: repair the previous plan, search for a better one, and keep that only if it is worth a change.

This loads the solvers, so in the service only a solver child imports it.
"""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from app.domain.checker import check
from app.domain.evaluation import evaluate
from app.domain.objective import Metric
from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.domain.solution import Solution
from app.floors.planning.freeze import frozen_problems
from app.floors.planning.plan import Plan, assemble
from app.floors.planning.remaining import remaining_work
from app.floors.planning.situation import Situation
from app.solvers.budget import Budget
from app.solvers.incumbent import NoScheduleError, OnImprovement
from app.solvers.registry import ALGORITHMS
from app.solvers.solve import solve


class Replan:
    def __init__(self, situation: Situation, draft: Schedule | None = None) -> None:
        """`draft` is an unpublished schedule to go on from, in place of the previous plan."""
        self.situation = situation
        not_changing: set[str] = set()
        while True:
            self.remaining = remaining_work(situation, not_changing)
            self.problem, self.repaired = self._repair(draft or self._previous())
            # A changeover that nobody reported, for a lot that cannot be next after all, is not believed.
            passed_over = self.remaining.passed_over_by(self.repaired.schedule)
            if not (doubted := {name for name in passed_over if not situation.state.machines[name].setup}):
                break
            not_changing |= doubted
        self._has_news = self._finds_news()

    def improve(
        self,
        budget: Budget,
        algorithm: str = "auto",
        parameters: Mapping[str, object] | None = None,
        on_improvement: OnImprovement | None = None,
    ) -> Solution:
        if budget.spent or not self.problem.operation_by_key:
            return self.repaired
        chosen = ALGORITHMS[algorithm]
        if chosen.refusal(self.problem, chosen.parameters.model_validate(parameters or {})):
            algorithm, parameters = "auto", None  # it took the snapshot, but not what has become of it
        try:
            found = solve(
                self.problem,
                budget,
                on_improvement and (lambda better: on_improvement(self._worth_having(better))),
                algorithm=algorithm,
                parameters=parameters,
                start_from=self.repaired.schedule,
            )
        except NoScheduleError:
            return self.repaired
        return self._worth_having(found)

    def plan(self, solution: Solution) -> Plan:
        return assemble(self.situation, self.remaining, solution)

    def _previous(self) -> Schedule | None:
        """In the remaining problem's terms: a changeover that is under way is no longer to be done."""
        if self.situation.previous is None:
            return None
        ready = {(machine, each.load[0].start) for machine, each in self.remaining.changeovers.items()}
        machines = self.remaining.problem.machine_by_id
        return Schedule(
            tuple(
                each._replace(setup_start=each.start - machines[each.machine].load_time, remount=False)
                if (each.machine, each.start) in ready
                else each
                for each in self.remaining.previous.placements
            )
        )

    def _repair(self, earlier: Schedule | None) -> tuple[Problem, Solution]:
        for problem in frozen_problems(self.remaining, self.situation.now, self.situation.freeze):
            if earlier is not None and problem.operation_by_key and not check(problem, earlier):
                bounds = (0, *(None for _ in problem.objective))
                return problem, Solution(earlier, evaluate(problem, earlier), "previous_plan", bounds)
            try:
                return problem, solve(problem, Budget.of(0), algorithm="search", start_from=earlier)
            except NoScheduleError:
                continue
        raise NoScheduleError("No schedule was found for the floor.")

    def _finds_news(self) -> bool:
        """Work to place, or a lot on other terms. Work that merely goes on, early or late, is not news."""
        previous = self.situation.previous
        if previous is None or self.problem.operation_by_key.keys() - self.remaining.previous.by_key.keys():
            return True
        return any(
            (promise := previous.promises.get(job.id)) is not None
            and (job.due, job.deadline, float(job.weight)) != (promise.due, promise.deadline, promise.weight)
            for job in self.problem.jobs
        )

    def _worth_having(self, found: Solution) -> Solution:
        if found.schedule != self.repaired.schedule and (self._has_news or self._gains_enough(found)):
            return found
        return replace(self.repaired, bounds=found.bounds)

    def _gains_enough(self, found: Solution) -> bool:
        old, new = self.repaired.evaluation, found.evaluation
        if new.excess < old.excess:
            return True
        for goal, before, after in zip(self.problem.objective, old.goals, new.goals, strict=True):
            if after > before:
                return False
            # The makespan counts from the origin, and the part that is past is not there to be gained.
            past = goal.coefficients(self.problem.unit_seconds).get(Metric.MAKESPAN, 0) * self.situation.now
            if before - after > Fraction(self.situation.min_gain) * (before - past):
                return True
        return False
