"""Lots that cannot go on, and why."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum

from app.domain.problem import Job, Operation, Problem
from app.domain.schedule import Placement
from app.formats.wording import quote

Key = tuple[str, str]  # a job and its operation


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


def stalled(running: Placement) -> Blocked:
    text = f"It is paused on {quote(running.machine)}, which is down with no end known."
    return Blocked(running.job, running.operation, Obstacle.NO_MACHINE, text)


class Gate:
    def __init__(self, problem: Problem, down: frozenset[str], barred: Iterable[Placement]) -> None:
        """`down` machines have no end known. A `barred` step's machine will be so before it could end."""
        self._problem = problem
        self._down = down
        self._barred: dict[Key, set[str]] = defaultdict(set)
        for each in barred:
            self._barred[each.key].add(each.machine)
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
        return tuple(self._without_the_down(job, step) for step in steps[:count]), blocked

    def _obstacle(self, job: Job, step: Operation) -> Blocked | None:
        for tool in step.tools:
            if not self._problem.tools[tool]:
                return Blocked(job.id, step.id, Obstacle.NO_TOOL, f"Tool {quote(tool)} has no usable copy.")
        barred = self._barred.get((job.id, step.id), set())
        if self._down or barred or step.pin:
            able = [machine.id for machine, _ in self._problem.options(job, step)]
            if (self._down | barred).issuperset(able):
                names = ", ".join(map(quote, able[:5])) + (", ..." if len(able) > 5 else "")
                state = "goes down before it could end," if barred else "is removed, or down"
                text = f"Every machine that may run it {state} with no end known: {names}."
                return Blocked(
                    job.id, step.id, Obstacle.NO_MACHINE, text if able else "No machine may run it."
                )
        return None

    def _without_the_down(self, job: Job, step: Operation) -> Operation:
        if barred := self._barred.get((job.id, step.id)):
            times = (
                (m.id, step.duration_on(m)) for m in self._problem.machines if m.id not in self._down | barred
            )
            return replace(step, duration={machine: time for machine, time in times if time})
        if not self._down or isinstance(step.duration, int) or self._places.issuperset(step.duration):
            return step
        return replace(step, duration={at: time for at, time in step.duration.items() if at in self._places})
