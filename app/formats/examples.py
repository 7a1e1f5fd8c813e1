"""The problems that ship with the service."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

_CASE_STUDY = "from Pearn, Chung and Yang's case study on wafer probing."
_SUMMARIES = {
    "busy-day": "Start here: a made-up probe and final test floor in clock times, with more work than time.",
    "tri-temperature-150": "150 generated lots tested at room, hot and cold, with burn-in, kits by platform, "
    "technicians, shifts and maintenance.",
    "probe-10": "Wafer probing: 10 lots on 3 testers, from Pearn, Chung and Yang (2002).",
    "probe-20": f"Wafer probing: 20 lots with deadlines, {_CASE_STUDY}",
    "probe-35": f"Wafer probing: 35 lots with deadlines, {_CASE_STUDY}",
    "hot-lot": "An urgent lot arrives at one machine: the worked example of Wang, Wang and Chen (2012).",
    "groups-s1-40": "40 generated jobs on two unlike tool groups, after Wang, Wang and Chen (2012).",
    "final-test-d": "IC final testing: 120 lots, nine stages, ovens and three passes over the same testers, "
    "from Pearn, Chung, Chen and Yang (2004).",
    "mixed-120": "120 generated lots with routes, ovens, shared tools and downtime.",
    "morning-shift": "A small made-up floor in clock times, with a shared card, downtime, a pin and a bake.",
}


@dataclass(frozen=True, slots=True)
class Example:
    name: str
    summary: str
    problem: dict[str, Any]


@cache
def examples() -> Mapping[str, Example]:
    """By name. Callers share these objects, so copy a problem before changing it."""
    folder = files("app") / "examples"
    return {
        name: Example(name, summary, json.loads((folder / f"{name}.json").read_bytes()))
        for name, summary in _SUMMARIES.items()
    }
