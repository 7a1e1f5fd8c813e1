"""What keeps a machine from running a step that its route allows there."""

import sys
from collections.abc import Container, Iterator, Mapping
from dataclasses import replace
from enum import Enum, StrEnum, auto
from typing import NamedTuple

from app.domain.problem import Job, Machine, Operation, Problem
from app.domain.shift_lengths import ShiftLengths
from app.floors.planning.crews import has_nobody, runs_out
from app.floors.planning.situation import Situation
from app.formats.wording import quote


class Obstacle(StrEnum):
    HELD = "held"
    NO_MACHINE = "no_machine"
    NO_TOOL = "no_tool"
    NO_CREW = "no_crew"
    NO_SHIFT = "no_shift"


class Caution(Enum):
    """The changeover with which a step has to fit a shift. Which one it gets depends on the sequence."""

    NONE = auto()
    FROM_NOW = auto()  # from the family that the machine has
    LONGEST = auto()


class Hindrance(NamedTuple):
    reason: Obstacle
    text: str  # follows the machine's name
    anywhere: str | None = None  # the sentence for a step that has it on every machine


class Choices(NamedTuple):
    hindrances: Mapping[str, Hindrance | None]  # for each machine that the route allows
    usable: frozenset[str]  # those with none
    working: frozenset[str]  # those that are not down, which a solver would take to be allowed


_DOWN = Hindrance(Obstacle.NO_MACHINE, "is removed, or down with no end known")
_CLOSING = Hindrance(Obstacle.NO_MACHINE, "goes down before it could end, with no end known")


class Fitness:
    def __init__(
        self,
        problem: Problem,
        situation: Situation,
        down: frozenset[str],
        closing: Container[str],
        caution: Caution,
    ) -> None:
        """Machines that are `down` have no end known, and those that are `closing` will be so."""
        self.down = down
        self._problem, self._situation = problem, situation
        self._closing, self._caution = closing, caution
        self._with_any_tools = replace(problem, tools=dict.fromkeys(problem.tools, sys.maxsize))
        self._unmanned = {name for name, crew in problem.crews.items() if has_nobody(crew, situation.now)}
        self._shifts: dict[object, ShiftLengths] = {}
        # Those where the length of the work matters.
        self._in_shifts = {
            machine.id
            for machine in problem.machines
            if (machine.calendar and not machine.pauses)
            or (machine.setups.crew and not problem.crews[machine.setups.crew].count)
        }
        # Each with the step that it was found for, so that no other object gets the ids in its key.
        self._known: dict[object, tuple[Operation, Choices]] = {}
        self._families = {None, *(step.family for step in problem.operation_by_key.values())}

    def of(self, job: Job, step: Operation) -> Choices:
        """Lots are many and kinds of step are few, so times are looked at only where they matter."""
        places = None if isinstance(step.duration, int) else tuple(step.duration)
        needs = (
            step.family if self._unmanned else None,
            step.tools,
            id(step.tools_by_place),
            job.size_at(step),
        )
        if (kind := (places, needs, step.pin and step.pin.machine)) not in self._known:
            options = self._with_any_tools.options(job, replace(step, max_duration=None))
            self._known[kind] = step, self._choices({m.id: self._hindrance(m, step) for m, _ in options})
        choices = self._known[kind][1]
        if step.max_duration is None and self._in_shifts.isdisjoint(choices.usable):
            return choices
        times = step.duration if isinstance(step.duration, int) else tuple(step.duration.values())
        if (key := (kind, times, step.family, step.max_duration)) not in self._known:
            self._known[key] = step, self._choices(dict(self._with_times(step, choices.hindrances)))
        return self._known[key][1]

    def too_late(self, machine: str) -> Hindrance:
        """For a step that was planned after the machine's or its crew's last hours."""
        crew = self._problem.machine_by_id[machine].setups.crew
        return _CLOSING if machine in self._closing or crew is None else _no_member(crew)

    def _choices(self, hindrances: Mapping[str, Hindrance | None]) -> Choices:
        usable = frozenset(name for name, hindrance in hindrances.items() if hindrance is None)
        return Choices(hindrances, usable, frozenset(hindrances.keys() - self.down))

    def _hindrance(self, machine: Machine, step: Operation) -> Hindrance | None:
        if (step.tools or step.tools_by_place or machine.tools) and (lack := self._lack(machine, step)):
            return lack
        if machine.id in self.down:
            return _DOWN
        crew = machine.setups.crew
        if crew and crew in self._unmanned and self._changeover(machine, step, Caution.FROM_NOW):
            return _no_member(crew)
        return None

    def _with_times(
        self, step: Operation, hindrances: Mapping[str, Hindrance | None]
    ) -> Iterator[tuple[str, Hindrance | None]]:
        for name, hindrance in hindrances.items():
            machine = self._problem.machine_by_id[name]
            length = step.duration_on(machine) or 0
            if step.max_duration is None or length <= step.max_duration:
                yield (
                    name,
                    hindrance or (self._misfit(machine, step, length) if name in self._in_shifts else None),
                )

    def _misfit(self, machine: Machine, step: Operation, length: int) -> Hindrance | None:
        shifts, work = self._shifts_of(machine), machine.load_time + length
        changeover = self._changeover(machine, step, self._caution)
        if shifts.fits(changeover, work):
            return None
        if changeover + work <= shifts.longest:
            text = f"needs crew {quote(machine.setups.crew)} for longer than it is on duty there"
            return Hindrance(Obstacle.NO_CREW, text)
        setup = " with its changeover" if work <= shifts.longest else ""
        return Hindrance(Obstacle.NO_SHIFT, f"has no shift that is long enough for it{setup}")

    def _shifts_of(self, machine: Machine) -> ShiftLengths:
        """Only the shifts that repeat. What a crew that runs out can still do shows only in a schedule."""
        if (key := (id(machine.calendar), machine.pauses, machine.setups.crew)) not in self._shifts:
            crew = self._problem.crews.get(machine.setups.crew or "")
            weekly = crew and replace(crew, shifts=tuple(each for each in crew.shifts if each.calendar))
            staffed = None if weekly is None or runs_out(weekly) else weekly
            self._shifts[key] = ShiftLengths(machine.calendar, machine.pauses, staffed)
        return self._shifts[key]

    def _lack(self, machine: Machine, step: Operation) -> Hindrance | None:
        for tool, copies in self._problem.tools_needed(machine, (step,)).items():
            if (count := self._problem.tools[tool]) < copies:
                name = quote(tool)
                has = f"has {count} of the {copies} copies that it needs" if count else "has no usable copy"
                return Hindrance(Obstacle.NO_TOOL, f"needs tool {name}, which {has}", f"Tool {name} {has}.")
        return None

    def _changeover(self, machine: Machine, step: Operation, caution: Caution) -> int:
        if caution is Caution.NONE:
            return 0
        present = self._situation.state.machines[machine.id].family
        before = {present, *(self._families if caution is Caution.LONGEST else ())}
        return max(machine.setups.time(each, step.family, self._problem.families) for each in before)


def _no_member(crew: str) -> Hindrance:
    return Hindrance(
        Obstacle.NO_CREW, f"needs a changeover, and crew {quote(crew)} has nobody on duty for it"
    )
