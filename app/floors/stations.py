"""What events do to a machine."""

from app.floors.state import FloorState, Lot, Outage, Station
from app.floors.steps import Step


def go_down(station: Station, at: int, until: int | None) -> None:
    if until is None or until > at:
        station.outages.append(Outage(at, until))


def come_up(station: Station, at: int) -> None:
    """Ends the outages under way. Those planned for later stand."""
    station.outages = [Outage(each.start, at) if each.covers(at) else each for each in station.outages]


def has_room(state: FloorState, station: Station, lot: Lot, step: Step) -> bool:
    """Whether the lot joins the batch in this oven, rather than following it."""
    size = sum(each.job.get("size") or 1 for each in (lot, *(state.lots[name] for name in station.lots)))
    return station.family == step.family and size <= (station.batch_size or 0)


def equip(state: FloorState, station: Station, step: Step, at: int) -> None:
    """Set the machine up for the step. A tool with no spare copy came off the machine idle the longest."""
    brought = [tool for tool in step.tools if tool not in station.tools]
    kept = station.tools if station.lots else ()
    station.family, station.tools, station.used_at = step.family, (*dict.fromkeys(kept + step.tools),), at
    for tool in brought:
        others = [each for each in state.stations.values() if tool in each.tools and each is not station]
        idle = [each for each in others if not each.lots and each.setup is None]
        if idle and len(others) >= state.tools.get(tool, 0):
            giver = min(idle, key=lambda each: each.used_at or 0)
            giver.family, giver.tools = None, tuple(name for name in giver.tools if name != tool)
