"""A floor without storage, in minutes."""

import json
from datetime import UTC, datetime

from app.domain.checker import check
from app.floors.events.event import decode_event, encode_event
from app.floors.events.intake import Delivery, take_in, take_in_part
from app.floors.planning.replan import Replan
from app.floors.planning.situation import Situation
from app.floors.rendering.lots import render_lots
from app.floors.rendering.plan import render_news, render_plan
from app.floors.rendering.snapshot import render_snapshot
from app.floors.service.request import keep_setups, parse_snapshot
from app.floors.state import decode_state, encode_state
from app.solvers.budget import Budget

ORIGIN = datetime(2026, 3, 2, tzinfo=UTC)


def event(kind, at, job=None, machine=None, **fields):
    named = {"job_id": job, "machine": machine}
    return {"type": kind, "at": at, **{name: value for name, value in named.items() if value}, **fields}


def started(at, job, machine, **fields):
    return event("operation_started", at, job, machine, **fields)


def finished(at, job, machine=None, **fields):
    return event("operation_finished", at, job, machine, **fields)


class OfflineFloor:
    """Like a stored floor, it applies all its events again whenever one comes or its clock moves."""

    def __init__(self, problem, **settings):
        self.memory, self.now = None, 0
        self.put({"problem": problem, **settings})

    def put(self, body):
        self.snapshot = parse_snapshot(body, ORIGIN, 3600)
        if self.memory:
            keep_setups(self.snapshot.state, self.state)
        self.state, self.events = self.snapshot.state, []
        take_in(self.state, [], Delivery(self.snapshot.progress, self.now, is_snapshot=True))
        self._base = encode_state(self.state)

    def report(self, *events, partial=False):
        plan = self.memory and self.memory.schedule
        arrivals = max((each.arrival for each in self.events), default=0)
        delivery = Delivery(list(events), self.now, arrivals=arrivals, plan=lambda: plan)
        if partial:
            intake = take_in_part(lambda: decode_state(self._base), self.events, delivery)
        else:
            intake = take_in(decode_state(self._base), self.events, delivery)
        self.events += [decode_event(encode_event(each)) for each in intake.events]
        self.state, self.now = intake.state, intake.now
        return intake

    def warnings(self, *events):
        return [each.code for each in self.report(*events).warnings]

    def lots(self):
        return {lot["id"]: lot for lot in render_lots(self.state)}

    def own_snapshot(self):
        written = json.loads(json.dumps(render_snapshot(self.state, self.now)))
        return written | {"freeze": f"PT{self.snapshot.freeze}S", "min_gain": self.snapshot.min_gain}

    def replan(self, now, *events, search=True):
        """The plan's document. Its schedule has passed the checker."""
        self.now = round(now * 60)
        self.report(*events)
        situation = Situation(self.state, self.now, self.memory, self.snapshot.freeze, self.snapshot.min_gain)
        self.last = replan = Replan(situation)
        solution = replan.improve(Budget.of(60), "cp_sat") if search else replan.repaired
        assert check(replan.problem, solution.schedule) == []
        loading = replan.remaining.changeovers
        assert all(
            (each.start if each.machine in loading else each.setup_start) >= situation.now
            for each in solution.schedule.placements
        )
        plan = replan.plan(solution)
        self.memory = plan.memory
        return render_plan(situation, plan) | render_news(situation, replan.remaining, plan)


def rows(plan):
    """(job, start, end) by machine, for the machines that have work."""
    return {
        machine["id"]: [(each["job"], each["start"], each["end"]) for each in machine["operations"]]
        for machine in plan["machines"]
        if machine["operations"]
    }


def blocked(plan):
    return [(each["job"], each["operation"], each["reason"]) for each in plan["blocked"]]
