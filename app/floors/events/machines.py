"""What events do to a machine."""

from app.floors.routes import RouteStep
from app.floors.state import FloorState, Lot, MachineState, Outage


def go_down(machine_state: MachineState, at: int, until: int | None) -> None:
    if until is None or until > at:
        machine_state.outages.append(Outage(at, until))


def come_up(machine_state: MachineState, at: int) -> None:
    """Ends the outages under way. Those planned for later stand."""
    machine_state.outages = [
        Outage(each.start, at) if each.covers(at) else each for each in machine_state.outages
    ]


def has_room(state: FloorState, machine_state: MachineState, lot: Lot, step: RouteStep) -> bool:
    """Whether the lot joins the batch in this oven, rather than following it."""
    size = sum(
        each.job.get("size") or 1 for each in (lot, *(state.lots[name] for name in machine_state.lots))
    )
    return machine_state.family == step.family and size <= (machine_state.batch_size or 0)


def equip(state: FloorState, machine_state: MachineState, step: RouteStep, at: int) -> None:
    """Set the machine up for the step. A tool with no spare copy came off the machine idle the longest."""
    brought = [tool for tool in step.tools if tool not in machine_state.tools]
    kept = machine_state.tools if machine_state.lots else ()
    machine_state.family, machine_state.tools, machine_state.used_at = (
        step.family,
        (*dict.fromkeys(kept + step.tools),),
        at,
    )
    for tool in brought:
        others = [
            each for each in state.machines.values() if tool in each.tools and each is not machine_state
        ]
        idle = [each for each in others if not each.lots and each.setup is None]
        if idle and len(others) >= state.tools.get(tool, 0):
            giver = min(idle, key=lambda each: each.used_at or 0)
            giver.family, giver.tools = None, tuple(name for name in giver.tools if name != tool)
