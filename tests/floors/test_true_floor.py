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
# On odd seeds the testers pause over these breaks, and have maintenance.
BREAKS, MAINTENANCE = [(60, 100), (180, 240)], 30
HOURS = [{"from": "00:00", "to": "01:00"}, {"from": "01:40", "to": "03:00"}, {"from": "04:00", "to": "24:00"}]
WITH_BREAKS = {
    "calendar": "shifts",
    "pauses": True,
    "maintenance": [{"id": "pm", "duration": MAINTENANCE, "latest": 500}],
}


@dataclass
class Happening:
    at: float
    kind: str
    lot: str | None  # None for maintenance
    step: str
    machine: str


def end_of(start, work, breaks):
    end = start + work
    for begins, ends in breaks:
        end += (ends - begins) * (start < begins < end)
    return end


def run_floor(draw, lots, has_breaks):
    """Each machine takes waiting lots at random. Some tests are broken off, and done again later."""
    left = {lot: list(ROUTES[product]) for lot, product in lots.items()}
    ready, free, happenings = dict.fromkeys(lots, 0.0), {each["id"]: 0.0 for each in MACHINES}, []
    to_maintain = {"T1", "T2", "T3"} if has_breaks else set()
    while any(left.values()):
        machine = min(free, key=free.get)
        now, breaks = free[machine], BREAKS if has_breaks and machine != "O" else []
        if any(begins <= now < ends for begins, ends in breaks):
            free[machine] = int(now) + 1
            continue
        if machine in to_maintain and draw.random() < 0.1:
            to_maintain.remove(machine)
            free[machine] = end_of(now, MAINTENANCE * draw.uniform(0.8, 1.3), breaks)
            happenings.append(Happening(now, "started", None, "pm", machine))
            happenings.append(Happening(free[machine], "finished", None, "pm", machine))
            continue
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
            end = ready[lot] = free[machine] = end_of(
                now, ROUTES[lots[lot]][step][0] * (share or noise), breaks
            )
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
        if each.lot is None:
            event = {
                "type": f"maintenance_{each.kind}",
                "at": int(each.at),
                "machine": each.machine,
                "maintenance": "pm",
            }
        if draw.random() >= missing:
            sent.append((each.at + (draw.uniform(0, 90) if draw.random() < late else 0), event))
        if draw.random() < repeated:  # sent again later, or scanned again a few seconds on
            again = event | {"at": int(each.at + draw.choice([0, 0.2]))}
            sent.append((each.at + draw.choice([0.2, 5]), again))
    return sorted(sent, key=lambda each: each[0])


def play(seed, **chances):
    """After each delivery: what the floor takes as done, what it presumes, and what has truly been done."""
    draw = random.Random(seed)
    lots = {f"L{number}": draw.choice(list(ROUTES)) for number in range(6)}
    jobs = [{"id": lot, "product": product} for lot, product in lots.items()]
    machines = [each | WITH_BREAKS if seed % 2 and each["id"] != "O" else each for each in MACHINES]
    calendars = [{"id": "shifts", "open": HOURS}]
    floor = OfflineFloor({"machines": machines, "calendars": calendars, "products": PRODUCTS, "jobs": jobs})
    happenings = run_floor(draw, lots, has_breaks=seed % 2)
    sent = reports(draw, happenings, **chances)
    while sent:
        now = draw.choice(sent[:4])[0]
        batch, sent = [event for at, event in sent if at <= now], [each for each in sent if each[0] > now]
        warnings = floor.report(*batch).warnings
        run = {
            (e.lot or e.machine, e.step): e.machine
            for e in happenings
            if e.kind == "finished" and e.at <= now
        }
        yield *beliefs(floor), run, warnings


def beliefs(floor):
    """Steps and maintenance that are reported done, with their machines, and those that are presumed so."""
    done, presumed = {}, []
    for name, lot in floor.lots().items():
        done |= {(name, step): floor.state.lots[name].machine_of(step) for step in lot["finished"]}
        presumed += lot["presumed"]
    for name, machine in floor.state.machines.items():
        for task, known in machine.maintenance.items():
            if known.presumed:
                presumed.append(task)
            elif known.finished is not None:
                done[name, task] = name
    return done, presumed


@pytest.mark.parametrize("seed", range(60))
def test_no_step_is_done_that_was_not_run_unless_it_shows_as_presumed(seed):
    chances = {"named": (0, 0, 0.5)[seed % 3], "missing": 0.12, "repeated": 0.2, "late": 0.2}
    for done, _, run, _ in play(seed, **chances):
        assert done.keys() <= run.keys()


@pytest.mark.parametrize("seed", range(20))
def test_with_every_report_in_order_the_state_is_the_truth_and_nothing_is_warned_of(seed):
    """So the test above does not pass by a floor that believes nothing."""
    for done, presumed, run, warnings in play(seed, named=0, missing=0, repeated=0, late=0):
        assert (done, presumed, warnings) == (run, [], [])
