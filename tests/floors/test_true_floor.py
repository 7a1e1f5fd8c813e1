"""A true floor, reported as real systems report: its state may lag or presume, but never skips a step."""

import random
from dataclasses import dataclass

import pytest

from tests.floors.floor import OfflineFloor

MACHINES = [{"id": "T1"}, {"id": "T2"}, {"id": "T3"}, {"id": "O", "batch_size": 3}]
ROUTES = {
    "plain": {"cp": (40, ["T1", "T2"]), "burn": (120, ["O"]), "ft": (30, ["T3"])},
    "reentrant": {"room": (30, ["T1", "T2"]), "hot": (20, ["T1", "T2"]), "burn": (120, ["O"])},
    "thrice": {"a": (20, ["T3"]), "b": (50, ["T2", "T3"]), "c": (10, ["T1", "T2", "T3"])},
}
PRODUCTS = [
    {
        "id": product,
        "operations": [
            {"id": step, "family": step, "duration": dict.fromkeys(machines, minutes)}
            for step, (minutes, machines) in route.items()
        ],
    }
    for product, route in ROUTES.items()
]


@dataclass
class Happening:
    at: float
    kind: str
    lot: str
    step: str
    machine: str


def run_floor(draw, lots):
    """Each machine takes waiting lots at random. Some tests are broken off, and done again later."""
    left = {lot: list(ROUTES[product]) for lot, product in lots.items()}
    ready, free, happenings = dict.fromkeys(lots, 0.0), {each["id"]: 0.0 for each in MACHINES}, []
    while any(left.values()):
        machine = min(free, key=free.get)
        now = free[machine]
        waiting = [
            lot
            for lot, steps in left.items()
            if steps and ready[lot] <= now and machine in ROUTES[lots[lot]][steps[0]][1]
        ]
        load = draw.sample(waiting, min(len(waiting), draw.randint(1, 3) if machine == "O" else 1))
        free[machine] = now + 1
        share = draw.uniform(0.1, 0.9) if machine != "O" and draw.random() < 0.1 else None
        noise = 1 if machine == "O" else draw.uniform(0.8, 1.3)
        for lot in load:
            step = left[lot][0]
            end = ready[lot] = free[machine] = now + ROUTES[lots[lot]][step][0] * (share or noise)
            happenings.append(Happening(now, "started", lot, step, machine))
            happenings.append(Happening(end, "aborted" if share else "finished", lot, step, machine))
            left[lot] = left[lot][not share :]
    return sorted(happenings, key=lambda each: (each.at, each.kind == "started"))


def reports(draw, happenings, named, missing, repeated, late):
    """When each is sent, and what it says. The arguments are chances."""
    sent = []
    for each in happenings:
        event = {"type": f"operation_{each.kind}", "at": int(each.at), "job_id": each.lot}
        event |= {"machine": each.machine} | ({"operation": each.step} if draw.random() < named else {})
        if draw.random() >= missing:
            sent.append((each.at + (draw.uniform(0, 90) if draw.random() < late else 0), event))
        if draw.random() < repeated:  # sent again later, or scanned again a few seconds on
            again = event | {"at": int(each.at + draw.choice([0, 0.2]))}
            sent.append((each.at + draw.choice([0.2, 5]), again))
    return sorted(sent, key=lambda each: each[0])


def play(seed, **chances):
    """After each delivery: the floor's lots, and the steps that have truly been run."""
    draw = random.Random(seed)
    lots = {f"L{number}": draw.choice(list(ROUTES)) for number in range(6)}
    jobs = [{"id": lot, "product": product} for lot, product in lots.items()]
    floor = OfflineFloor({"machines": MACHINES, "products": PRODUCTS, "jobs": jobs})
    happenings = run_floor(draw, lots)
    sent = reports(draw, happenings, **chances)
    while sent:
        now = draw.choice(sent[:4])[0]
        batch, sent = [event for at, event in sent if at <= now], [each for each in sent if each[0] > now]
        warnings = floor.report(*batch).warnings
        run = {(e.lot, e.step) for e in happenings if e.kind == "finished" and e.at <= now}
        yield floor.lots(), run, warnings


@pytest.mark.parametrize("seed", range(60))
def test_no_step_is_done_that_was_not_run_unless_it_shows_as_presumed(seed):
    chances = {"named": (0, 0, 0.5)[seed % 3], "missing": 0.12, "repeated": 0.2, "late": 0.2}
    for lots, run, _ in play(seed, **chances):
        assert {(name, step) for name, lot in lots.items() for step in lot["finished"]} <= run


@pytest.mark.parametrize("seed", range(20))
def test_with_every_report_in_order_the_state_is_the_truth_and_nothing_is_warned_of(seed):
    """So the test above does not pass by a floor that believes nothing."""
    for lots, run, warnings in play(seed, named=0, missing=0, repeated=0, late=0):
        assert {(name, step) for name, lot in lots.items() for step in lot["finished"]} == run
        assert (warnings, [step for lot in lots.values() for step in lot["presumed"]]) == ([], [])
