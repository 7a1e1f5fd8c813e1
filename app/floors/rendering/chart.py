"""A chart begins at time 0, which on a floor may be months ago."""

from datetime import datetime, timedelta

from app.floors.state import Json
from app.formats.problem.times import UNIT_SECONDS

_INSTANTS = (
    "available_from",
    "setup_start",
    "start",
    "end",
    "release",
    "due",
    "deadline",
    "latest",
    "makespan",
)


def from_now(plan: Json) -> Json:
    """Changes the plan's document to count from its `now`, or from the start of the work then under way."""
    operations = [operation for machine in plan["machines"] for operation in machine["operations"]]
    stops = [
        each
        for machine in plan["machines"]
        for each in (*machine["downtime"], *machine.get("maintenance", ()))
    ]
    stops += [each for calendar in plan.get("calendars", ()) for each in calendar["closed"]]
    zero = min([plan["now"], *(operation["setup_start"] for operation in operations)])
    for part in (plan["metrics"], *plan["machines"], *plan["jobs"], *operations, *stops):
        for name in _INSTANTS:
            if part.get(name) is not None:
                part[name] -= zero
    plan["metrics"]["makespan"] = max(0, plan["metrics"]["makespan"])
    shift = timedelta(seconds=round(zero * UNIT_SECONDS[plan["time_unit"]]))
    return plan | {"origin": (datetime.fromisoformat(plan["origin"]) + shift).isoformat()}
