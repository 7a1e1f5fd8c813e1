"""Changes to a floor's layout: all of its problem but the lots."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

from app.floors.events.event import Event
from app.floors.state import FloorState, Json, Lot, MachineState, MaintenanceState, Outage
from app.formats.faults import FaultLog
from app.formats.problem.times import Clock

ENTRY_LISTS = ("machines", "products", "families", "tools", "setups", "calendars", "crews")


def key_of(entry: Json) -> str | None:
    key = entry.get("id", entry.get("on"))
    return None if key is None else str(key)


def declare_new_entries(state: FloorState, events: Iterable[Event]) -> None:
    """What events add to the layout is there from the first, so that an event dated earlier can name it."""
    for event in events:
        if event.type == "floor_changed":
            known = {name: set(map(key_of, state.layout.get(name) or ())) for name in ENTRY_LISTS}
            new = {
                name: [each for each in event.fields.get(name, ()) if key_of(each) not in known[name]]
                for name in ENTRY_LISTS
            }
            change_layout(state, new)


def change_layout(state: FloorState, changes: Json) -> None:
    before = {key_of(each): each for each in state.layout["machines"]}
    layout = state.layout = dict(state.layout)
    for name, value in changes.items():
        if name not in ENTRY_LISTS:
            layout[name] = value
        elif value:
            layout[name] = list({key_of(each): each for each in [*(layout.get(name) or ()), *value]}.values())
    state.tools |= {str(tool["id"]): int(tool["count"]) for tool in changes.get("tools", ())}
    state.crews |= {str(crew["id"]): int(crew.get("count") or 0) for crew in changes.get("crews", ())}
    for entry in changes.get("machines", ()):
        _change_machine(state, entry, before.get(key_of(entry), {}))


def _change_machine(state: FloorState, entry: Json, before: Json) -> None:
    """A field that is only repeated does not undo what has happened since it was first given."""
    machine = state.machines.setdefault(str(entry["id"]), MachineState())
    changed = {name for name in entry.keys() | before.keys() if entry.get(name) != before.get(name)}
    machine.removed, machine.batch_size = False, entry.get("batch_size") and int(entry["batch_size"])
    machine.can_pause = bool(entry.get("pauses"))
    if "maintenance" in changed:
        machine.maintenance = _maintenance(state, entry, before, machine.maintenance)
    if "downtime" in changed:
        reported = [each for each in machine.outages if not each.is_downtime]
        machine.outages = [*_downtime(state, entry), *reported]
    if machine.lots or machine.setup or machine.maintenance_under_way:
        return
    if "available_from" in changed and entry.get("available_from") is not None:
        machine.used_at = None
    if says_how_it_is_set_up(entry) and changed & {"initial_family", "mounted_tools"}:
        family = entry.get("initial_family")
        machine.family = None if family is None else str(family)
        machine.tools = tuple(map(str, entry.get("mounted_tools") or ()))


def says_how_it_is_set_up(machine: Json) -> bool:
    return machine.get("initial_family") is not None or machine.get("mounted_tools") is not None


def _maintenance(
    state: FloorState, machine: Json, before: Json, known: Mapping[str, MaintenanceState]
) -> dict[str, MaintenanceState]:
    """One that is done is to be done again if it gets another window, as a weekly one does."""
    clock = Clock(state.unit_seconds, state.origin, FaultLog())  # the intake reports the faults

    def window(task: Json) -> list[int]:
        return [clock.instant(task.get(end), "", math.floor) or 0 for end in ("earliest", "latest")]

    windows = {str(task["id"]): window(task) for task in before.get("maintenance") or ()}
    tasks = {}
    for task in machine.get("maintenance") or ():
        name, duration = str(task["id"]), clock.duration(task["duration"], "") or 1
        is_same = name in known and (known[name].finished is None or windows[name] == window(task))
        tasks[name] = replace(known[name], duration=duration) if is_same else MaintenanceState(duration)
    return tasks


def _downtime(state: FloorState, machine: Json) -> list[Outage]:
    clock = Clock(state.unit_seconds, state.origin, FaultLog())  # the intake reports the faults
    spans = (
        (clock.instant(each["start"], "", math.floor), clock.instant(each["end"], "", math.ceil))
        for each in machine.get("downtime") or ()
        if each["start"] != each["end"]
    )
    return [
        Outage(start, end) for start, end in spans if start is not None and end is not None and start < end
    ]


def state_of(problem: Json) -> FloorState:
    """Of a checked problem with an origin."""
    layout: Json = {name: value for name, value in problem.items() if name != "jobs"} | {"machines": []}
    state = FloorState(layout, {str(job["id"]): Lot(job) for job in problem["jobs"]}, {}, {})
    change_layout(state, {name: problem.get(name) or [] for name in ("machines", "tools", "crews")})
    return state
