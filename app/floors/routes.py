"""A lot's steps, read straight from its JSON. Events are applied far quicker without parsing it."""

import json
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from app.domain.calendars import Calendar
from app.floors.state import FloorState, Json, Lot
from app.formats.faults import FaultLog
from app.formats.problem import ProblemIn
from app.formats.problem.calendars import Calendars
from app.formats.problem.times import Clock, exact, read_timestamp, whole_seconds

_NO_WORK = {"machines": [{"id": "none"}], "jobs": []}


class RouteStep(NamedTuple):
    id: str
    family: str
    kit: Any  # its tools as written
    skipped: bool
    duration: Any  # as written
    units: int | float  # what it is multiplied by
    size: int
    same_machine_as: str | None


class Routes:
    """Of one layout."""

    def __init__(self, state: FloorState) -> None:
        layout = self._layout = state.layout
        self._products = {str(each["id"]): each["operations"] for each in layout.get("products") or ()}
        self._tools = {str(each["id"]): each.get("tools") or () for each in layout.get("families") or ()}
        self._machines = {str(each["id"]): each for each in layout["machines"]}
        self._clock = Clock(state.unit_seconds, state.origin, FaultLog())  # the intake reports the faults
        self._known: dict[
            int, tuple[Json, list[RouteStep]]
        ] = {}  # by the job's identity, which holding it keeps

    def of(self, lot: Lot) -> list[RouteStep]:
        return list(self._steps(lot.job))

    def left(self, lot: Lot) -> list[RouteStep]:
        """The steps that have not finished. There are none once the lot has left the floor."""
        if lot.removed:
            return []
        return [step for step in self._steps(lot.job) if not step.skipped and step.id not in lot.finished]

    def done(self, lot: Lot) -> list[RouteStep]:
        """Reported or presumed."""
        return [step for step in self._steps(lot.job) if not step.skipped and step.id in lot.finished]

    def step(self, lot: Lot, operation: str) -> RouteStep | None:
        return next((step for step in self._steps(lot.job) if step.id == operation), None)

    def running(self, lot: Lot) -> RouteStep:
        assert lot.running is not None
        step = self.step(lot, lot.running.operation)
        assert step is not None
        return step

    def can_run(self, step: RouteStep, machine: str) -> bool:
        return self._whole_on(step, machine) is not None

    def tools_on(self, machine: str, load: Iterable[RouteStep]) -> tuple[str, ...]:
        """What those steps hold as one load of the machine, with one entry a copy."""
        needs: Counter[str] = Counter()
        for step in load:
            kit = self._at_place(step.kit, machine) or ()
            for tool, copies in Counter(map(str, kit)).items():
                needs[tool] = needs[tool] + copies if tool in self.per_lot_tools else max(needs[tool], copies)
        needs.update(map(str, self._machines[machine].get("tools") or ()))
        return tuple(needs.elements())

    def calendar(self, machine: str) -> Calendar | None:
        name = self._machines[machine].get("calendar")
        return None if name is None else read_calendars(self.written_calendars).get(str(name))

    @cached_property
    def written_calendars(self) -> str:
        return json.dumps({name: self._layout.get(name) for name in ("origin", "time_zone", "calendars")})

    def seconds(self, lot: Lot, step: RouteStep, machine: str | None) -> int:
        """What the lot needs for the step. Its shortest without a machine, its longest on a wrong one."""
        if (whole := machine and self._whole_on(step, machine)) is None:
            written = step.duration.values() if isinstance(step.duration, dict) else [step.duration]
            times = [time for each in written if (time := self._seconds(step, each))]
            whole = (max if machine else min)(times, default=1)
        assert isinstance(whole, int)
        if (rest := lot.remainder) and lot.begun == step.id:
            return rest.scaled(whole, self._whole_on(step, rest.machine) if rest.machine else None)
        return whole

    def _whole_on(self, step: RouteStep, machine: str) -> int | None:
        return self._seconds(step, self._at_place(step.duration, machine)) or None

    def _at_place(self, written: Any, machine: str) -> Any:
        """Of a value that may be given by machine id or group."""
        if not isinstance(written, dict):
            return written
        group = self._machines[machine].get("group")
        return written.get(machine, None if group is None else written.get(str(group)))

    @cached_property
    def per_lot_tools(self) -> set[str]:
        return {str(tool["id"]) for tool in self._layout.get("tools") or () if tool.get("per_lot")}

    def _seconds(self, step: RouteStep, written: int | float | str | None) -> int:
        return whole_seconds((self._clock.exact_duration(written, "") or 0) * exact(step.units), math.ceil)

    def _steps(self, job: Json) -> list[RouteStep]:
        """Events replace a lot's JSON, and never change it in place."""
        if (known := self._known.get(id(job))) is None:
            known = self._known[id(job)] = job, list(self._read(job))
        return known[1]

    def _read(self, job: Json) -> Iterator[RouteStep]:
        if job.get("duration") is not None:
            written = [{"duration": job["duration"], "tools": job.get("tools")}]
        else:
            written = job.get("operations") or self._products.get(str(job.get("product")), [])
        reached = job.get("current_step") is None
        for position, step in enumerate(written, 1):
            name = _first(step.get("id"), position)
            family = _first(step.get("family"), job.get("family"), job.get("product"), job["id"])
            tools = self._tools.get(family, ()) if step.get("tools") is None else step["tools"]
            units = job["quantity"] if step.get("per_unit") and job.get("quantity") is not None else 1
            reached = reached or name == str(job["current_step"])
            skipped = not reached or not units or _is_zero(step["duration"])
            size, tie = int(step.get("size") or job.get("size") or 1), step.get("same_machine_as")
            tie = None if tie is None else str(tie)
            yield RouteStep(name, family, tools, skipped, step["duration"], units, size, tie)


@lru_cache(maxsize=16)
def read_calendars(written: str) -> dict[str, Calendar | None]:
    """None for one that has a fault, which the intake reports."""
    wire, log = ProblemIn.model_validate(json.loads(written) | _NO_WORK), FaultLog()
    calendars = Calendars(wire, "", Clock(1, read_timestamp(wire.origin or "", "", log), log), log)
    return {each.id: calendars.named(each.id, "") for each in wire.calendars or ()}


def _first(*ids: object) -> str:
    return next(str(each) for each in ids if each is not None)


def _is_zero(duration: object) -> bool:
    if isinstance(duration, dict):
        return all(map(_is_zero, duration.values()))
    return not re.search("[1-9]", duration) if isinstance(duration, str) else duration == 0
