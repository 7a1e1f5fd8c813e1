"""Wafer probing, after Pearn, Chung and Yang's case study: identical testers, cards, heat and deadlines."""

import math
import random
from typing import Any

from app.domain.setups import IDLE, Family, ProbeRule

_DAY, _DAYS = 1440, 3
_RULE = {"card_change": 40, "heat_up": 30, "cool_down": 40}
_LOT_MINUTES = (1200, 1108, 511, 262, 277, 410, 2215, 300, 343, 351, 585, 497)  # of the twelve products
_LOAD = 0.75  # about that of the case study's testers


def probing(jobs: int = 35, *, machines: int | None = None, seed: int = 0) -> dict[str, Any]:
    """Deadlines and capacity are drawn around a hidden schedule, so they can all be kept."""
    chance = random.Random(seed)
    count = math.ceil(jobs / 3)
    cards = math.ceil(count * 2 / 3)
    families = [Family(f"card-{chance.randint(1, cards)}", chance.random() < 2 / 3) for _ in range(count)]
    minutes = [round(chance.choice(_LOT_MINUTES) * chance.uniform(0.8, 1.2)) for _ in families]
    lots = sorted(chance.randrange(count) for _ in range(jobs))
    ends = _hidden_ends([(families[lot], minutes[lot]) for lot in lots], machines)
    machines = machines or max(tester for tester, _ in ends) + 1
    days = max(_DAYS, math.ceil(max(end for _, end in ends) / _DAY))
    return {
        "name": f"probing-{jobs}",
        "machines": [
            {"id": f"T{n + 1}", "group": "testers", "max_workload": days * _DAY} for n in range(machines)
        ],
        "families": [
            {
                "id": f"P{n + 1}",
                "probe_card": family.probe_card,
                "temperature": "high" if family.hot else "room",
            }
            for n, family in enumerate(families)
        ],
        "setups": [{"on": "testers", "rule": dict(_RULE)}],
        "jobs": [
            {
                "id": f"L{n + 1}",
                "family": f"P{lot + 1}",
                "duration": minutes[lot],
                "deadline": _DAY * chance.randint(math.ceil(end / _DAY), days),
            }
            for n, (lot, (_, end)) in enumerate(zip(lots, ends, strict=True))
        ],
        "objective": ["workload"],
    }


def _hidden_ends(lots: list[tuple[Family, int]], machines: int | None) -> list[tuple[int, int]]:
    """Each lot's tester and end, when the testers are filled one after another."""
    rule, work = ProbeRule(**_RULE), sum(minutes for _, minutes in lots)
    ends, tester, end, before, dealt = [], 0, 0, IDLE, 0
    for family, minutes in lots:
        if machines is None:
            full = end > _LOAD * _DAYS * _DAY or end + rule.time(before, family) + minutes > _DAYS * _DAY
        else:
            full = dealt * machines >= work * (tester + 1)
        if full:
            tester, end, before = tester + 1, 0, IDLE
        end += rule.time(before, family) + minutes
        before, dealt = family, dealt + minutes
        ends.append((tester, end))
    return ends
