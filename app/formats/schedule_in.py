"""One of our own schedule documents, read back. A plan made elsewhere goes through `plan_in`."""

from collections.abc import Mapping
from typing import Any

from app.domain.schedule import PlacedMaintenance, Placement, Schedule
from app.formats.problem.times import UNIT_SECONDS


def read_schedule(document: Mapping[str, Any]) -> Schedule:
    unit = UNIT_SECONDS[document["time_unit"]]
    return Schedule(
        tuple(
            Placement(
                each["job"],
                each["operation"],
                machine["id"],
                round(each["setup_start"] * unit),
                round(each["start"] * unit),
                round(each["end"] * unit),
                each["remount"],
            )
            for machine in document["machines"]
            for each in machine["operations"]
        ),
        tuple(
            PlacedMaintenance(
                machine["id"], each["id"], round(each["start"] * unit), round(each["end"] * unit)
            )
            for machine in document["machines"]
            for each in machine.get("maintenance", ())  # older documents have none
        ),
    )
