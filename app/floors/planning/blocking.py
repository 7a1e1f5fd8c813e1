"""Lots that cannot go on, and why."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass, replace

from app.domain.problem import Job, Operation, Problem
from app.domain.schedule import Placement
from app.floors.planning.fitness import Choices, Fitness, Hindrance, Obstacle
from app.formats.wording import quote

Key = tuple[str, str]  # a job and its operation

_MOST_NAMED = 5
_PIN_IT = "To run it elsewhere, pin it."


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
    def __init__(self, problem: Problem, fitness: Fitness, barred: Iterable[Placement]) -> None:
        """A `barred` step could not end on its machine while that is up and has its crew."""
        self._problem = problem
        self._fitness = fitness
        self._barred: dict[Key, set[str]] = defaultdict(set)
        for each in barred:
            self._barred[each.key].add(each.machine)
        working = [machine for machine in problem.machines if machine.id not in fitness.down]
        self._places = {place for machine in working for place in (machine.id, machine.group)}

    def passable(
        self, job: Job, held: bool, dedicated: Mapping[str, tuple[str, str]]
    ) -> tuple[tuple[Operation, ...], Blocked | None]:
        """The steps that can be planned. A step that starts a wait limit for a blocked one is held back.

        `dedicated` has, for a step that must keep a machine, that machine and the step that ran there.
        """
        steps = job.operations
        if held and steps:
            return (), Blocked(job.id, steps[0].id, Obstacle.HELD, "The lot is on hold.")
        choices = {step.id: self._choices(job, step, dedicated) for step in steps}
        first_of = _tie_together(steps, choices)
        common: dict[str, frozenset[str]] = {}  # by the first of some tied steps: the machines left to them
        count, blocked = len(steps), None
        for index, step in enumerate(steps):
            first, usable = first_of[step.id], choices[step.id].usable
            if shared := usable & common[first] if first in common else usable:
                common[first] = shared
                continue
            reason, text = _why(step, choices[step.id].hindrances, dedicated.get(step.id))
            count, blocked = _before_its_waits(steps, index), Blocked(job.id, step.id, reason, text)
            break
        limited = (self._limited(s, common[first_of[s.id]], choices[s.id].working) for s in steps[:count])
        return tuple(limited), blocked

    def _choices(self, job: Job, step: Operation, dedicated: Mapping[str, tuple[str, str]]) -> Choices:
        choices = self._fitness.of(job, step)
        if step.id in dedicated:
            choices = _among(choices, {dedicated[step.id][0]})
        if barred := self._barred.get((job.id, step.id)):
            late = {name: self._fitness.too_late(name) for name in barred & choices.usable}
            choices = choices._replace(
                hindrances={**choices.hindrances, **late}, usable=choices.usable - barred
            )
        return choices

    def _limited(self, step: Operation, usable: frozenset[str], working: frozenset[str]) -> Operation:
        """It names no machine that is down, and allows only usable ones."""
        if step.tools_by_place and not self._places.issuperset(step.tools_by_place):
            kits = {at: kit for at, kit in step.tools_by_place.items() if at in self._places}
            step = replace(step, tools_by_place=kits if any(kits.values()) else None)
        if len(usable) < len(working):
            machines = (each for each in self._problem.machines if each.id in usable)
            return replace(step, duration={each.id: step.duration_on(each) or 0 for each in machines})
        if isinstance(step.duration, int) or self._places.issuperset(step.duration):
            return step
        return replace(step, duration={at: time for at, time in step.duration.items() if at in self._places})


def _among(choices: Choices, machines: Set[str]) -> Choices:
    if choices.hindrances.keys() <= machines:
        return choices
    hindrances = {name: each for name, each in choices.hindrances.items() if name in machines}
    return choices._replace(hindrances=hindrances, usable=choices.usable & machines)


def _tie_together(steps: tuple[Operation, ...], choices: dict[str, Choices]) -> dict[str, str]:
    """Leaves tied steps the machines that all their routes allow. Returns the first that each is tied to."""
    first_of = tied_to_first(steps)
    for name, first in first_of.items():
        if first != name and (shared := choices[first].hindrances.keys() & choices[name].hindrances.keys()):
            choices[first], choices[name] = _among(choices[first], shared), _among(choices[name], shared)
    return first_of


def tied_to_first(steps: Iterable[Operation]) -> dict[str, str]:
    """For each step of a route, the first of those that share its machine by `same_machine_as`."""
    first_of: dict[str, str] = {}
    for step in steps:
        first_of[step.id] = first_of.get(step.same_machine_as or "", step.id)
    return first_of


def _before_its_waits(steps: tuple[Operation, ...], blocked: int) -> int:
    """How many steps can run without starting a wait limit for one that is not planned."""
    places = {step.id: index for index, step in enumerate(steps)}
    count = blocked
    for index in range(len(steps) - 1, 0, -1):
        if index >= count:
            starts = [places[name] for name, _ in steps[index].max_wait_after]
            count = min([count, *starts, *([index - 1] if steps[index].max_wait is not None else [])])
    return count


def _why(
    step: Operation, choices: Mapping[str, Hindrance | None], dedication: tuple[str, str] | None
) -> tuple[Obstacle, str]:
    hindrances = [each for each in choices.values() if each]
    if len(hindrances) < len(choices):
        text = f"It must run on the same machine as {quote(step.same_machine_as)}, and none can run both."
        return Obstacle.NO_MACHINE, text
    # A machine that is down may well lack something too, but what the others lack is the news.
    reason = next(
        (each.reason for each in hindrances if each.reason != Obstacle.NO_MACHINE), Obstacle.NO_MACHINE
    )
    if dedication:
        machine, earlier = map(quote, dedication)
        state = hindrances[0].text if hindrances else "may not run it"
        return reason, f"It must run on {machine}, as {earlier} did, but that machine {state}. {_PIN_IT}"
    if not hindrances:
        return reason, "No machine may run it."
    by_text: dict[str, list[str]] = defaultdict(list)
    for machine, each in zip(choices, hindrances, strict=True):
        by_text[each.text].append(quote(machine))
    named = {
        text: ", ".join(names[:_MOST_NAMED]) + (", ..." if len(names) > _MOST_NAMED else "")
        for text, names in list(by_text.items())[:_MOST_NAMED]
    }
    if len(by_text) == 1:
        [(text, names)] = named.items()
        return reason, hindrances[0].anywhere or f"Every machine that may run it {text}: {names}."
    causes = (f"{'each of ' * (len(by_text[text]) > 1)}{names} {text}" for text, names in named.items())
    return reason, f"No machine can run it: {'; '.join(causes)}."
