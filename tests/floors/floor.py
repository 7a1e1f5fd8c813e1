"""A floor without storage, in minutes."""

from datetime import UTC, datetime

from app.domain.checker import check
from app.floors.intake import Delivery, take_in
from app.floors.plan_out import render_news, render_plan
from app.floors.replan import Replan
from app.floors.request import parse_snapshot
from app.floors.situation import Situation
from app.solvers.budget import Budget

ORIGIN = datetime(2026, 3, 2, tzinfo=UTC)


def event(kind, at, job=None, machine=None, **fields):
    named = {"job_id": job, "machine": machine}
    return {"type": kind, "at": at, **{name: value for name, value in named.items() if value}, **fields}


def started(at, job, machine, **fields):
    return event("operation_started", at, job, machine, **fields)


def finished(at, job, machine=None, **fields):
    return event("operation_finished", at, job, machine, **fields)


class Floor:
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
        return render_plan(situation, replan.cut, plan) | render_news(situation, replan.cut, plan)


def rows(plan):
    """(job, start, end) by machine, for the machines that have work."""
    return {
        machine["id"]: [(each["job"], each["start"], each["end"]) for each in machine["operations"]]
        for machine in plan["machines"]
        if machine["operations"]
    }


def blocked(plan):
    return [(each["job"], each["operation"], each["reason"]) for each in plan["blocked"]]
