"""One replan: repair the previous plan, search for a better one, and keep that only if it is worth a change.

This loads the solvers, so in the service only a solver child imports it.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

from app.domain.evaluation import Evaluation, evaluate
from app.domain.objective import Metric
from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.domain.solution import Solution
from app.floors.learning.digest import digest
from app.floors.learning.estimates import estimate
from app.floors.learning.learned_times import with_learned_times
from app.floors.planning.chances import Forecaster
from app.floors.planning.goals import has_default_goal, with_surcharge
from app.floors.planning.margins import margin_of, with_margins, with_wait_margins, without_far_moves
from app.floors.planning.plan import Plan, assemble
from app.floors.planning.remaining import whole_problem
from app.floors.planning.repair import repair
from app.floors.planning.situation import Situation
from app.solvers.budget import Budget
from app.solvers.incumbent import NoScheduleError, OnImprovement
from app.solvers.registry import ALGORITHMS
from app.solvers.solve import solve

_SEARCHES = ("auto", "search")  # no other algorithm can aim at a surcharge
_AT_STAKE = Fraction(1, 5)  # of a goal with one; the rest is flow time and work that no plan changes
_CAUTIOUS_SHARE = 0.7  # of the time; if true limits are missed then, the rest goes without wait margins


@dataclass(slots=True)
class _Target:
    """What the solver is given. It has the problem's rules, so they share their schedules."""

    problem: Problem
    to_beat: Evaluation  # of the repaired plan
    has_true_limits: bool  # or else shorter wait limits
    misses_limits: bool  # whether the best schedule so far misses the true ones


class Replan:
    def __init__(self, situation: Situation, draft: Schedule | None = None) -> None:
        """`draft` is an unpublished schedule to go on from, in place of the previous plan."""
        digest(situation.state, now := situation.now)
        estimates = estimate(situation.state, now)
        self.situation = replace(situation, state=(state := with_learned_times(situation.state, estimates)))
        self.remaining, self.problem, self.repaired = repair(self.situation, whole_problem(state, now), draft)
        self._forecaster = Forecaster(self.situation, estimates)
        self._margin = margin_of(state, estimates).value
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
        run = partial(solve, algorithm=algorithm, parameters=parameters)
        aim, best = self._aim(algorithm), self.repaired
        cautious = with_wait_margins(aim, self._margin, self.situation.now) if aim.surcharge else aim
        if cautious is not aim:
            target, trial = self._target(cautious, has_true_limits=False), budget.share(_CAUTIOUS_SHARE)
            enough = budget.until(lambda: target.misses_limits and trial.spent)
            best = self._search(run, target, enough, best, on_improvement)
            if budget.spent or not target.misses_limits:
                return best
        return self._search(run, self._target(aim), budget, best, on_improvement)

    def plan(self, solution: Solution) -> Plan:
        plan = assemble(self.situation, self.remaining, self.problem, solution)
        blocked = {each.job for each in self.remaining.blocked}
        whole_routes = replace(plan.problem, jobs=tuple(j for j in plan.problem.jobs if j.id not in blocked))
        chances, record = self._forecaster.forecast(whole_routes, plan.solution.schedule)
        return replace(plan, chances=chances, memory=replace(plan.memory, track_record=record))

    def _finds_news(self) -> bool:
        """Work to place, or other terms for a lot or the floor. Work that goes on, early or late, is none."""
        previous = self.situation.previous
        if previous is None or self.problem.operation_by_key.keys() - self.remaining.previous.by_key.keys():
            return True
        return self.situation.state.terms_changed > previous.terms_changed or any(
            (promise := previous.promises.get(job.id)) is not None
            and (job.due, job.deadline, float(job.weight)) != (promise.due, promise.deadline, promise.weight)
            for job in self.problem.jobs
        )

    def _aim(self, algorithm: str) -> Problem:
        now = self.situation.now
        problem = with_margins(self.problem, self._margin, now)
        if has_default_goal(self.situation.state.layout):
            problem = without_far_moves(problem, self.remaining.previous, now)
            if self._margin and algorithm in _SEARCHES:
                problem = with_surcharge(problem, now)
        return problem

    def _target(self, problem: Problem, has_true_limits: bool = True) -> _Target:
        true = self.repaired.evaluation
        to_beat = true if problem is self.problem else evaluate(problem, self.repaired.schedule)
        return _Target(problem, to_beat, has_true_limits, misses_limits=true.excess > 0)

    def _search(
        self,
        run: Callable[..., Solution],
        target: _Target,
        budget: Budget,
        start: Solution,
        on_improvement: OnImprovement | None,
    ) -> Solution:
        """Never returns a solution that misses the true limits by more than `start` does."""

        def judged(found: Solution) -> Solution:
            worthy = self._worth_having(found, target)
            target.misses_limits = worthy.evaluation.excess > 0
            return start if worthy.evaluation.excess > start.evaluation.excess else worthy

        def hear(found: Solution) -> None:
            if on_improvement:
                on_improvement(judged(found))
            elif not target.has_true_limits:
                judged(found)

        try:
            return judged(run(target.problem, budget, hear, start_from=start.schedule))
        except NoScheduleError:
            return start

    def _worth_having(self, found: Solution, target: _Target) -> Solution:
        is_other = found.schedule != self.repaired.schedule and not self.remaining.too_late_in(found.schedule)
        bounds = found.bounds
        if not target.has_true_limits:
            bounds = self.repaired.bounds
        elif target.problem is not self.problem:  # only the bound on the limits holds for both
            bounds = (bounds[0], *self.repaired.bounds[1:])
        if not is_other or not (
            self._has_news or self._gains_enough(found, target) or self._feeds_the_idle(found, target)
        ):
            return replace(self.repaired, bounds=bounds)
        if target.problem is self.problem:
            return found
        return replace(found, evaluation=evaluate(self.problem, found.schedule), bounds=bounds)

    def _feeds_the_idle(self, found: Solution, target: _Target) -> bool:
        placed = found.schedule.by_key
        return found.evaluation.rank < target.to_beat.rank and any(
            placed[key].machine == idle for key, idle in self.remaining.free_moves.items()
        )

    def _gains_enough(self, found: Solution, target: _Target) -> bool:
        old, new = target.to_beat, found.evaluation
        if new.excess < old.excess:
            return True
        min_gain = Fraction(self.situation.min_gain) * (_AT_STAKE if target.problem.surcharge else 1)
        for goal, before, after in zip(self.problem.objective, old.goals, new.goals, strict=True):
            if after > before:
                return False
            # The makespan counts from the origin, and the part that is past is not there to be gained.
            past = goal.coefficients(self.problem.unit_seconds).get(Metric.MAKESPAN, 0) * self.situation.now
            if before - after > min_gain * (before - past):
                return True
        return False
