"""Lots that cannot go on, and why."""

from dataclasses import dataclass, replace
from enum import StrEnum

from app.domain.problem import Job, Operation, Problem
from app.formats.wording import quote


class Obstacle(StrEnum):
    HELD = "held"
    NO_MACHINE = "no_machine"
    NO_TOOL = "no_tool"


@dataclass(frozen=True, slots=True)
class Blocked:
    job: str
    operation: str
    reason: Obstacle
    message: str


class Gate:
    def __init__(self, problem: Problem, down: frozenset[str]) -> None:
        """`down` are the machines that are down with no end known."""
        self._problem = problem
        self._down = down
        working = [machine for machine in problem.machines if machine.id not in down]
        self._places = {place for machine in working for place in (machine.id, machine.group)}

    def passable(self, job: Job, held: bool) -> tuple[tuple[Operation, ...], Blocked | None]:
        """The steps that can be planned. A step that starts a wait limit for a blocked one is held back."""
        steps = job.operations
        if held and steps:
            return (), Blocked(job.id, steps[0].id, Obstacle.HELD, "The lot is on hold.")
        count, blocked = len(steps), None
        for index, step in enumerate(steps):
            if blocked := self._obstacle(job, step):
                count = index
                while count and steps[count].max_wait is not None:
                    count -= 1
                break
        return tuple(map(self._without_the_down, steps[:count])), blocked

    def _obstacle(self, job: Job, step: Operation) -> Blocked | None:
        for tool in step.tools:
            if not self._problem.tools[tool]:
                return Blocked(job.id, step.id, Obstacle.NO_TOOL, f"Tool {quote(tool)} has no usable copy.")
        if self._down or step.pin:
            able = [machine.id for machine, _ in self._problem.options(job, step)]
            if self._down.issuperset(able):
                names = ", ".join(map(quote, able[:5])) + (", ..." if len(able) > 5 else "")
                text = f"Every machine that may run it is down with no end known: {names}."
                return Blocked(
                    job.id, step.id, Obstacle.NO_MACHINE, text if able else "No machine may run it."
                )
        return None

    def _without_the_down(self, step: Operation) -> Operation:
        if not self._down or isinstance(step.duration, int) or self._places.issuperset(step.duration):
            return step
        return replace(step, duration={at: time for at, time in step.duration.items() if at in self._places})
