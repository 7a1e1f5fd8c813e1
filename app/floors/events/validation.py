"""Whether what events have written still makes a problem, and if not, which event is at fault."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import replace

from app.domain.obstacles import Obstacles, Unfit
from app.domain.pin_conflicts import pin_conflicts
from app.domain.problem import Job, Problem
from app.domain.setups import NO_SETUPS
from app.floors.as_problem import read_problem
from app.floors.events.event import Event
from app.floors.events.layout import ENTRY_LISTS, key_of
from app.floors.routes import Routes
from app.floors.state import FloorState, Json
from app.formats.faults import Fault, FaultLog, InvalidInputError
from app.formats.limits import Limits
from app.formats.problem.impossible import describe
from app.formats.wording import quote

Blame = tuple[Event, Fault]  # with a pointer within the event

_WORK_FIELDS = {"operations", "product", "duration", "quantity", "size"}


class Validation:
    def __init__(self, state: FloorState, new: Sequence[Event], is_snapshot: bool) -> None:
        self.jobs: dict[str, Job] = {}  # those that were read without a fault
        self._state = state
        self._changes = [event for event in new if event.type == "floor_changed"]
        self._writers: dict[str, list[Event]] = {}
        for event in new:
            if event.fields and event.job_id in state.lots:
                self._writers.setdefault(event.job_id, []).append(event)
        # Work that can never be done is refused as it comes. What the floor's changes make so is blocked.
        self._new_work = {
            each.job_id for each in new if each.fields.keys() & _WORK_FIELDS and not is_snapshot
        }

    def size_faults(self, limits: Limits) -> Iterator[Blame]:
        """Only events that bring work are refused, so that a full floor can still be reported on."""
        routed = {"operations", "product", "duration", "products", "machines"}
        events = [*self._changes, *(event for each in self._writers.values() for event in each)]
        if bringing := [event for event in events if event.fields.keys() & routed]:
            routes = Routes(self._state)
            try:
                limits.check_size({"machines": self._state.layout["machines"]}, "")
                limits.check_operations(sum(len(routes.left(lot)) for lot in self._state.lots.values()), "")
            except InvalidInputError as error:
                yield from ((event, replace(error.faults[0], pointer="")) for event in bringing)

    def faults(self, limits: Limits) -> Iterator[Blame]:
        layout = self._state.layout
        if self._changes:
            try:
                limits.check_calendars(read_problem(layout, []), 0, "/calendars", log := FaultLog())
                log.raise_if_any()
            except InvalidInputError as error:
                yield from map(self._blame_a_change, error.faults)
                return
        # No job's faults depend on the listed changeovers, which take long to read.
        tables = [table | {"between": None, "initial": None} for table in layout.get("setups") or ()]
        if names := list(self._state.lots if self._changes else self._writers):
            yield from self._job_faults(layout | {"setups": tables}, names)

    def _job_faults(self, layout: Json, names: list[str]) -> Iterator[Blame]:
        """The jobs are halved until each fault is known to be one job's."""
        try:
            self.jobs |= _read(layout, [self._state.lots[name].job for name in names], self._new_work)
        except InvalidInputError as error:
            if len(names) > 1:
                yield from self._job_faults(layout, names[: len(names) // 2])
                yield from self._job_faults(layout, names[len(names) // 2 :])
            else:
                yield from (self._blame_for_job(names[0], fault) for fault in error.faults)

    def _blame_for_job(self, name: str, fault: Fault) -> Blame:
        is_own = fault.pointer.startswith("/jobs/0")
        writers = self._writers.get(name)
        if not writers or (not is_own and self._writer_of(fault.pointer)):
            return self._blame_a_change(replace(fault, message=f"For job {quote(name)}: {fault.message}"))
        within = fault.pointer.removeprefix("/jobs/0") if is_own else ""
        field = f"{within}/".split("/")[1]
        event = next((each for each in reversed(writers) if field in each.fields), writers[0])
        return event, replace(fault, pointer=f"/{'job' if event.type == 'job_added' else 'changes'}{within}")

    def _blame_a_change(self, fault: Fault) -> Blame:
        event, pointer = self._writer_of(fault.pointer) or (self._changes[-1], "")
        return event, replace(fault, pointer=pointer)

    def _writer_of(self, pointer: str) -> tuple[Event, str] | None:
        """The last event that wrote this place of the layout, and the place within the event."""
        name, index, *rest = [*pointer.split("/")[1:], "", ""]
        for event in reversed(self._changes):
            if name not in event.fields:
                continue
            if name not in ENTRY_LISTS or not index.isdigit():
                return event, pointer
            keys, key = list(map(key_of, event.fields[name])), key_of(self._state.layout[name][int(index)])
            if key in keys:
                return event, "/".join(["", name, str(keys.index(key)), *filter(None, rest)])
        return None


def _read(layout: Json, jobs: list[Json], new_work: Container[str]) -> Mapping[str, Job]:
    """Of pins, only what no later event can cure. A start that cannot be kept is given up in planning."""
    problem = read_problem(layout, jobs)
    if lasting := [conflict for conflict in pin_conflicts(problem) if conflict.rule == "pin_ineligible"]:
        raise InvalidInputError(Fault("/jobs/0", each.rule, each.message) for each in lasting)
    if impossible := list(_impossible(problem, [job for job in problem.jobs if job.id in new_work])):
        raise InvalidInputError(impossible)
    return problem.job_by_id


def _impossible(problem: Problem, jobs: list[Job]) -> Iterator[Fault]:
    """Whatever the changeovers, which depend on the other lots."""
    problem = replace(problem, machines=tuple(replace(each, setups=NO_SETUPS) for each in problem.machines))
    obstacles = Obstacles(problem)
    for job in jobs:
        if obstacle := obstacles.first(job):
            is_too_long = any(each.cause is Unfit.SHIFT for each in obstacle.refusals)
            code = "no_common_machine" if obstacle.tied_to else "no_eligible_machine"
            text = describe(problem, obstacles, job, obstacle)
            yield Fault("/jobs/0", "fits_no_shift" if is_too_long else code, text)
