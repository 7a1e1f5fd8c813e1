"""A small plan over the night in which Berlin's clocks go back, at 03:00 on 25 October 2026: minute 300."""

from app.domain.schedule import PlacedMaintenance, Placement
from tests.formats.plans import document

WEEKEND = {
    "name": "weekend",
    "origin": "2026-10-24T22:00:00+02:00",
    "time_zone": "Europe/Berlin",
    "calendars": [{"id": "shifts", "open": [{"from": "06:00", "to": "23:00"}]}],
    "crews": [{"id": "technicians", "count": 1}],
    "setups": [{"default": 20, "crew": "technicians"}],
    "machines": [
        {"id": "K1", "calendar": "shifts", "pauses": True},
        {"id": "T1", "maintenance": [{"id": "=PM", "duration": 60, "earliest": 270, "latest": 270}]},
    ],
    "jobs": [
        {
            "id": "L1",
            "family": "A",
            "duration": {"K1": 100},
            "due": 540,
            "pin": {"machine": "K1", "start": 20},
        },
        {"id": "L2", "family": "B", "duration": {"T1": 200}, "pin": {"machine": "T1", "start": 40}},
    ],
}


def weekend(**changes):
    """L1 pauses from 23:00 to 06:00, which is eight hours. The maintenance runs from 02:30 to 02:30."""
    placements = [
        Placement(job, "1", machine, *(60 * minute for minute in times))
        for job, machine, *times in (("L1", "K1", 0, 20, 600), ("L2", "T1", 20, 40, 240))
    ]
    return document(WEEKEND | changes, placements, [PlacedMaintenance("T1", "=PM", 60 * 270, 60 * 330)])
