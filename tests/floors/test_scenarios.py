"""Small stories of MES traffic, each with its right result. A file says what it is `about`."""

import json
from itertools import count
from pathlib import Path

import pytest

from tests.floors.floor import OfflineFloor

SCENARIOS = sorted(Path(__file__).with_name("scenarios").glob("*.json"))


def names(faults, words):
    return any(all(word in fault.message for word in words) for fault in faults)


@pytest.mark.usefixtures("compiled")
@pytest.mark.parametrize("path", SCENARIOS, ids=lambda path: path.stem)
def test_the_floor_ends_up_as_the_scenario_says(path):
    scenario, numbers = json.loads(path.read_text()), count()
    floor = OfflineFloor(scenario["problem"])
    for step in scenario["steps"]:
        if "events" in step:
            events = [{"id": next(numbers), **event} for event in step["events"]]
            intake = floor.report(*events, partial="query" in step)
        if "warns" in step:
            assert names(intake.warnings, step["warns"])
        if "refused" in step:
            assert names([fault for faults in intake.refused.values() for fault in faults], step["refused"])
        if "at" not in step:
            continue
        plan, lots = floor.replan(step["at"]), floor.lots()
        rows = {
            f"{row['job']}/{row['operation']}": {"machine": machine["id"], **row}
            for machine in plan["machines"]
            for row in machine["operations"]
        }
        for name, right in step.get("lots", {}).items():
            assert [lots[name][key] for key in ("status", "operation", "machine")][: len(right)] == right
        for name, right in step.get("plan", {}).items():
            assert {key: rows[name][key] for key in right} == right
        found = {
            "blocked": sorted(each["job"] for each in plan["blocked"]),
            "busy": sorted({row["machine"] for row in rows.values() if row["setup_start"] <= step["at"]}),
            "violations": plan["violations"],
        }
        for name in found.keys() & step.keys():
            assert found[name] == step[name]
