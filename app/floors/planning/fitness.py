"""What keeps a machine from running a step that its route allows there."""

import sys
from collections.abc import Container, Mapping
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
        self._is_plain = not down and not any(
            m.tools or m.calendar or m.setups.crew for m in problem.machines
        )
        self._known: dict[object, tuple[Operation, Mapping[str, Hindrance | None]]] = {}
        self._shifts: dict[object, ShiftLengths] = {}
        self._families = {None, *(step.family for job in problem.jobs for step in job.operations)}

    def is_unhindered(self, step: Operation) -> bool:
        """A quick test, which may say no to a step that is."""
        is_plain = not (
            step.pin or step.tools_by_place or step.same_machine_as or step.max_duration is not None
        )
        counts = self._problem.tools
        return self._is_plain and is_plain and all(step.tools.count(t) <= counts[t] for t in step.tools)

    def of(self, job: Job, step: Operation) -> Mapping[str, Hindrance | None]:
        """For each machine that the route allows."""
        times = step.duration if isinstance(step.duration, int) else (id(step.duration),)
        needs = (step.family, step.tools, id(step.tools_by_place), job.size_at(step), step.max_duration)
        if (key := (times, needs, step.pin and step.pin.machine)) not in self._known:
            options = self._with_any_tools.options(job, step)
            # The step is kept so that no other object gets the ids in the key.
            self._known[key] = step, {m.id: self._hindrance(m, step, length) for m, length in options}
        return self._known[key][1]

    def too_late(self, machine: str) -> Hindrance:
        """For a step that was planned after the machine's or its crew's last hours."""
        crew = self._problem.machine_by_id[machine].setups.crew
        return _CLOSING if machine in self._closing or crew is None else _no_member(crew)

    def _hindrance(self, machine: Machine, step: Operation, length: int) -> Hindrance | None:
        if (step.tools or step.tools_by_place or machine.tools) and (lack := self._lack(machine, step)):
            return lack
        if machine.id in self.down:
            return _DOWN
        crew = machine.setups.crew
        is_unmanned = crew is not None and has_nobody(self._problem.crews[crew], self._situation.now)
        if crew and is_unmanned and self._changeover(machine, step, Caution.FROM_NOW):
            return _no_member(crew)
        if machine.calendar is None and crew is None:
            return None
        shifts, work = self._shifts_of(machine), machine.load_time + length
        changeover = self._changeover(machine, step, self._caution)
        if shifts.fits(changeover, work):
            return None
        if changeover + work <= shifts.longest:
            return Hindrance(
                Obstacle.NO_CREW, f"needs crew {quote(crew)} for longer than it is on duty there"
            )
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
