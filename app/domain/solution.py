"""A checked schedule, with what is proven about it."""

from dataclasses import dataclass
from enum import StrEnum

from app.domain.evaluation import Evaluation
from app.domain.objective import Exact
from app.domain.schedule import Schedule


class Outcome(StrEnum):
    OPTIMAL = "optimal"
    FEASIBLE = "feasible"
    LIMITS_MISSED = "limits_missed"
    INFEASIBLE = "infeasible"


@dataclass(frozen=True, slots=True)
class Solution:
    schedule: Schedule
    evaluation: Evaluation
    solved_by: str
    # For each level of `Evaluation.rank`, a proven lower bound on that level of the best possible rank.
    bounds: tuple[Exact | None, ...]

    @property
    def open_level(self) -> int | None:
        """The first level of the rank that is not proven best; None when no schedule can be better."""
        for level, (value, bound) in enumerate(zip(self.evaluation.rank, self.bounds, strict=True)):
            if bound is None or value > bound:
                return level
        return None

    @property
    def outcome(self) -> Outcome:
        if self.evaluation.violations:
            return Outcome.INFEASIBLE if self.bounds[0] else Outcome.LIMITS_MISSED
        return Outcome.OPTIMAL if self.open_level is None else Outcome.FEASIBLE

    @property
    def goal_bounds(self) -> tuple[Exact | None, ...]:
        """The bounds to show. One above its value is left out: it assumes better earlier goals."""
        pairs = zip(self.evaluation.goals, self.bounds[1:], strict=True)
        return tuple(None if bound is None or bound > value else bound for value, bound in pairs)
