"""A floor's state as a problem and its `progress`, from which a PUT makes the same state again."""

from collections import Counter
from collections.abc import Iterator

from app.floors.planning.under_way import idle_since
from app.floors.rendering.instants import timestamp
from app.floors.routes import Routes
from app.floors.state import FloorState, Json, Lot, MachineState

# Events of one second are written in this order, in which none undoes another.
_ORDER = (
    "job_added operation_pinned operation_unpinned maintenance_finished setup_started operation_finished "
    "operation_aborted operation_started operation_progress maintenance_started machine_down job_held "
    "job_removed machine_removed"
)
_RANK = {name: rank for rank, name in enumerate(_ORDER.split())}


def render_snapshot(state: FloorState, now: int) -> Json:
    return _Writer(state, now).snapshot()


class _Writer:
    def __init__(self, state: FloorState, now: int) -> None:
        self._state = state
        self._now = now
        self._origin = state.local_origin
        self._routes = Routes(state)
        self._mounted: Counter[str] = Counter()

    def snapshot(self) -> Json:
        state = self._state
        # In the order of entry, which an oven's lots have even within a second.
        names = dict.fromkeys(
            [*(name for each in state.machines.values() for name in each.lots), *state.lots]
        )
        events = [event for name in names for event in self._lot_events(name, state.lots[name])]
        events += [
            event for name, each in state.machines.items() for event in self._machine_events(name, each)
        ]
        events.sort(key=self._order)
        entries = sorted(state.layout["machines"], key=self._claim_to_tools)
        machines = {str(entry["id"]): self._machine(entry) for entry in entries}
        problem = state.layout | {
            "machines": [machines[name] for name in state.machines],
            "tools": [
                tool | {"count": state.tools[str(tool["id"])]} for tool in state.layout.get("tools") or ()
            ],
            "jobs": [lot.job for lot in state.lots.values()],
        }
        if crews := state.layout.get("crews"):
            problem["crews"] = [crew | {"count": state.crews[str(crew["id"])]} for crew in crews]
        return {"problem": problem, "progress": [e | {"at": self._instant(e["at"])} for e in events]}

    def _order(self, event: Json) -> tuple[int, int]:
        joins = event["type"] == "setup_started" and self._state.machines[event["machine"]].lots
        return event["at"], _RANK["operation_progress" if joins else event["type"]]

    def _claim_to_tools(self, entry: Json) -> tuple[bool, bool]:
        """Where there are too few copies, busy machines keep theirs first, and those that are down last."""
        machine = self._state.machines[str(entry["id"])]
        return not machine.lots, machine.is_down_for_good(self._now)

    def _machine(self, entry: Json) -> Json:
        """As it was before the changeover that is under way."""
        machine = self._state.machines[str(entry["id"])]
        setup = None if machine.lots else machine.setup
        family, tools = machine.family, machine.tools
        if setup and self._loading(machine):
            family, tools = setup.family_before, () if setup.remount else tools
        mounted = []
        for tool in tools:
            if self._mounted[tool] < max(1, self._state.tools[tool]):
                self._mounted[tool] += 1
                mounted.append(tool)
        since = self._state.work_since(machine, self._now) if machine.can_pause else self._now
        downtime = [
            {"start": self._instant(each.start), "end": self._instant(each.end)}
            for each in machine.outages
            if each.is_downtime and (each.end or 0) > since
        ]
        written = entry | {"initial_family": family if len(mounted) == len(tools) else None}
        written |= {"mounted_tools": mounted, "downtime": downtime}
        if machine.used_at is not None:
            written["available_from"] = self._instant(idle_since(machine, self._now))
        return {name: value for name, value in written.items() if value is not None}

    def _lot_events(self, name: str, lot: Lot) -> Iterator[Json]:
        def event(kind: str, at: int, **fields: object) -> Json:
            return _event(kind, at, job_id=name, **fields)

        if lot.arrived and lot.job.get("release") is None:
            yield _event("job_added", lot.arrived, job=lot.job)
        at = None
        for step in self._routes.done(lot) if lot.finished else ():
            at = lot.finished[step.id] if at is None else max(at, lot.finished[step.id])
            doubt = lot.presumed.get(step.id)
            presumed = {"presumed": True, "machine": doubt.machine} if doubt else {}
            yield event(
                "operation_finished", at, operation=step.id, ran_on=lot.ran_on.get(step.id), **presumed
            )
        latest = self._now if at is None else max(at, self._now)
        left = [step.id for step in self._routes.left(lot)] if lot.pins or lot.begun else []
        for operation, pin in lot.pins.items():
            if operation in left and pin is None:
                yield event("operation_unpinned", self._now, operation=operation)
            elif operation in left and pin:
                start = self._instant(pin.start)
                yield event(
                    "operation_pinned", self._now, operation=operation, machine=pin.machine, start=start
                )
        running, rest = lot.running, lot.remainder
        if lot.begun in left[:1] and (rest or not running):
            fields = {"remaining": _duration(rest.seconds), "machine": rest.machine} if rest else {}
            yield event("operation_aborted", running.at if running else latest, operation=lot.begun, **fields)
        if running:
            latest = max(latest, running.at)
            yield event("operation_started", running.at, operation=running.operation, machine=running.machine)
            if progress := running.progress:
                remaining = _duration(progress.remaining)
                yield event(
                    "operation_progress", progress.at, operation=running.operation, remaining=remaining
                )
        if lot.held:
            yield event("job_held", latest)
        if lot.removed:
            yield event("job_removed", latest)

    def _machine_events(self, name: str, machine: MachineState) -> Iterator[Json]:
        since = self._state.work_since(machine, self._now)
        for task, known in machine.maintenance.items():
            if known.started is not None:
                yield _event("maintenance_started", known.started, machine=name, maintenance=task)
            elif known.finished is not None:
                fields = {"machine": name, "maintenance": task, "presumed": known.presumed or None}
                yield _event("maintenance_finished", known.finished, **fields)
        if setup := machine.setup:
            for job, operation in self._loading(machine):
                yield _event("setup_started", setup.at, job_id=job, operation=operation, machine=name)
        for each in machine.outages:  # those that still bear on its work
            if not each.is_downtime and (each.end is None or each.end > since):
                pauses = each.pauses if each.pauses or machine.can_pause else None
                kind = {"planned": not each.is_breakdown or None, "pauses": pauses}
                until = self._instant(each.end)
                yield _event(
                    "machine_down", each.start, id=each.id or None, machine=name, until=until, **kind
                )
        if machine.removed:
            yield _event("machine_removed", self._now, machine=name)

    def _loading(self, machine: MachineState) -> list[tuple[str, str]]:
        """The steps that the changeover is for, as far as their lots still have them."""
        return [
            (job, operation)
            for job, operation in (machine.setup.keys if machine.setup else ())
            if (lot := self._state.lots.get(job))
            and (step := self._routes.step(lot, operation))
            and not step.skipped
            and (machine.lots or step.family == machine.family)
        ]

    def _instant(self, time: int | None) -> str | None:
        """A timestamp is exact, where a number of hours is not."""
        return None if time is None else timestamp(self._origin, time)


def _event(kind: str, at: int, **fields: object) -> Json:
    return {"type": kind, "at": at, **{name: value for name, value in fields.items() if value is not None}}


def _duration(seconds: int) -> str:
    return f"PT{seconds}S"
