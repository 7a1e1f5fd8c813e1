"""A simulated probe floor. All chance is drawn beforehand, so every policy meets the same days."""

import heapq
import math
import random
from dataclasses import dataclass, field
from itertools import count

from app.formats.problem import parse_problem

MINUTE, HOUR, DAY = 60, 3600, 86400
MEAN_DURATION = 150 * MINUTE
GROUPS, FAMILIES = 5, 30


@dataclass
class Scenario:
    problem: dict  # without jobs; times are in seconds
    lots: list  # as jobs, each with its arrival as `release`
    noise: dict  # real over planned duration, by lot
    breakdowns: list  # (start, machine, end, whether the end is announced)
    horizon: int


def draw_scenario(seed, days, testers, load):
    """`load` is processing over capacity, before setups and breakdowns."""
    draw, horizon = random.Random(seed), int(days * DAY)
    families = [
        {"id": f"F{n}", "probe_card": f"C{n // 2}", "temperature": draw.choice(["room", "room", "high"])}
        for n in range(FAMILIES)
    ]
    names = [family["id"] for family in families]
    shares = [1 / (rank + 3) for rank in range(FAMILIES)]
    groups = {
        name: {f"G{(n + step) % GROUPS}" for step in (0, draw.randint(1, 4))} for n, name in enumerate(names)
    }
    problem = {
        "origin": "2026-03-02T06:00:00+08:00",
        "time_unit": "second",
        "machines": [
            {"id": f"T{n}", "group": f"G{n % GROUPS}", "initial_family": draw.choices(names, shares)[0]}
            for n in range(testers)
        ],
        "families": families,
        "setups": [{"rule": {"card_change": 20 * MINUTE, "heat_up": 20 * MINUTE, "cool_down": 30 * MINUTE}}],
    }
    arrivals = [0] * (3 * testers)
    while (time := arrivals[-1] + round(draw.expovariate(load * testers / MEAN_DURATION))) < horizon:
        arrivals.append(time)
    lots = []
    for number, arrival in enumerate(arrivals):
        family, duration = draw.choices(names, shares)[0], round(draw.uniform(0.4, 1.6) * MEAN_DURATION)
        lots.append(
            {
                "id": f"L{number}",
                "family": family,
                "release": arrival,
                "duration": dict.fromkeys(sorted(groups[family]), duration),
                "due": arrival + duration + round(draw.uniform(1, 10) * HOUR),
                "weight": draw.choices([1, 2, 5], [80, 15, 5])[0],
            }
        )
    noise = {lot["id"]: draw.lognormvariate(-(0.15**2) / 2, 0.15) for lot in lots}
    breakdowns = []
    for machine in problem["machines"]:
        end = 0
        while (start := end + 1 + round(draw.expovariate(1 / (3 * DAY)))) < horizon - 6 * HOUR:
            end = start + round(draw.uniform(0.5, 4) * HOUR)
            breakdowns.append((start, machine["id"], end, draw.random() < 0.5))
    return Scenario(problem, lots, noise, breakdowns, horizon)


@dataclass
class Tester:
    machine: object
    family: str
    lot: dict | None = None
    turn: int = 0  # goes up at a breakdown, which cancels what was in hand
    down: bool = False


@dataclass
class World:
    """A policy's `pick(tester, waiting)` feeds idle testers, and its `hear` gets the MES's events."""

    scenario: Scenario
    policy: object
    now: int = 0
    waiting: dict = field(default_factory=dict)
    ends: dict = field(default_factory=dict)
    setup_time: int = 0

    def __post_init__(self):
        self._problem = parse_problem(self.scenario.problem | {"jobs": []})
        self._testers = {each.id: Tester(each, each.initial_family) for each in self._problem.machines}
        self._agenda, self._order = [], count()
        for lot in self.scenario.lots:
            self._at(lot["release"], self._arrive, lot)
        for start, machine, end, announced in self.scenario.breakdowns:
            self._at(start, self._break_down, self._testers[machine], end if announced else None)
            self._at(end, self._mend, self._testers[machine])

    def run_until(self, time=math.inf):
        self._feed()
        while self._agenda and self._agenda[0][0] <= time:
            self.now, _, happen, arguments = heapq.heappop(self._agenda)
            happen(*arguments)
            if not self._agenda or self._agenda[0][0] > self.now:
                self._feed()
        self.now = self.now if time == math.inf else time

    def _at(self, time, happen, *arguments):
        heapq.heappush(self._agenda, (time, next(self._order), happen, arguments))

    def _tell(self, kind, **fields):
        self.policy.hear({"type": kind, "at": self.now, **fields})

    def _feed(self):
        for tester in self._testers.values():
            if not tester.down and tester.lot is None and (lot := self.policy.pick(tester, self.waiting)):
                setup = self._problem.setup_time(tester.machine, tester.family, lot["family"])
                tester.lot, tester.family = self.waiting.pop(lot["id"]), lot["family"]
                self.setup_time += setup
                self._tell("setup_started", job_id=lot["id"], machine=tester.machine.id)
                self._at(self.now + setup, self._start, tester, tester.turn)

    def _arrive(self, lot):
        self.waiting[lot["id"]] = lot
        self._tell("job_added", job=lot)

    def _start(self, tester, turn):
        if turn == tester.turn:
            self._tell("operation_started", job_id=tester.lot["id"], machine=tester.machine.id)
            length = tester.lot["duration"][tester.machine.group] * self.scenario.noise[tester.lot["id"]]
            self._at(self.now + round(length), self._finish, tester, turn)

    def _finish(self, tester, turn):
        if turn == tester.turn:
            self._tell("operation_finished", job_id=tester.lot["id"], machine=tester.machine.id)
            self.ends[tester.lot["id"]], tester.lot = self.now, None

    def _break_down(self, tester, until):
        self._tell("machine_down", machine=tester.machine.id, until=until)
        if tester.lot:
            self.waiting[tester.lot["id"]] = tester.lot
        tester.down, tester.lot, tester.turn = True, None, tester.turn + 1

    def _mend(self, tester):
        self._tell("machine_up", machine=tester.machine.id)
        tester.down = False
