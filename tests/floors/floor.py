"""A floor without storage, in minutes."""

from datetime import UTC, datetime

from app.domain.checker import check
from app.floors.events.intake import Delivery, take_in
from app.floors.planning.replan import Replan
from app.floors.planning.situation import Situation
from app.floors.rendering.plan import render_news, render_plan
from app.floors.service.request import parse_snapshot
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
    def __init__(self, problem, **settings):
        self.snapshot = parse_snapshot({"problem": problem, **settings}, ORIGIN, 3600)
        self.state, self.memory = self.snapshot.state, None

    def replan(self, now, *events, search=True):
        """The plan's document. Its schedule has passed the checker."""
        take_in(self.state, [], Delivery(list(events), now * 60))
        situation = Situation(self.state, now * 60, self.memory, self.snapshot.freeze, self.snapshot.min_gain)
        self.last = replan = Replan(situation)
        solution = replan.improve(Budget.of(60), "cp_sat") if search else replan.repaired
        assert check(replan.problem, solution.schedule) == []
        assert all(each.setup_start >= situation.now for each in solution.schedule.placements)
        plan = replan.plan(solution)
        self.memory = plan.memory
        return render_plan(situation, replan.remaining, plan) | render_news(situation, replan.remaining, plan)


def rows(plan):
    """(job, start, end) by machine, for the machines that have work."""
    return {
        machine["id"]: [(each["job"], each["start"], each["end"]) for each in machine["operations"]]
        for machine in plan["machines"]
        if machine["operations"]
    }


def blocked(plan):
    return [(each["job"], each["operation"], each["reason"]) for each in plan["blocked"]]
