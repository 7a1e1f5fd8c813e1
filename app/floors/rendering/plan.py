"""A plan as the documents that users get."""

from dataclasses import asdict

from app.domain.problem import Machine
from app.domain.setups import Family
from app.floors.planning.chances import AT_RISK
from app.floors.planning.plan import Plan
from app.floors.planning.remaining import RemainingWork
from app.floors.planning.situation import Situation
from app.floors.rendering.instants import instants
from app.floors.rendering.terms import terms_of
from app.floors.state import Json
from app.formats.schedule_out import render_schedule
from app.formats.scores_out import number


def render_news(situation: Situation, remaining: RemainingWork, plan: Plan) -> Json:
    """What a floor adds to a schedule."""
    state = situation.state
    return {
        **instants(state.local_origin, state.unit_seconds, now=situation.now),
        "blocked": [asdict(each) for each in remaining.blocked],
        "warnings": [asdict(each) for each in remaining.notices],
        "unpinned": [{"job": job, "operation": operation} for job, operation in plan.unpinned],
        "changes": render_changes(situation, plan),
    }


def render_plan(situation: Situation, plan: Plan) -> Json:
    document = render_schedule(plan.problem, plan.solution)
    state = situation.state
    origin, unit = state.local_origin, state.unit_seconds
    for machine in document["machines"]:
        outages = state.machines[machine["id"]].outages
        machine["down"] = any(outage.covers(situation.now) for outage in outages)
        if machine["max_workload"] is None and machine["utilization"]:  # running work may overlap downtime
            machine["utilization"] = min(1, machine["utilization"])
        for task in machine["maintenance"]:
            task["running"] = task["id"] == state.machines[machine["id"]].maintenance_under_way
        for operation in machine["operations"]:
            key = operation["job"], operation["operation"]
            running, pin = state.lots[key[0]].running, plan.problem.operation_by_key[key].pin
            operation["running"] = running is not None and running.operation == key[1]
            operation["frozen"] = key in plan.frozen
            operation["pin"] = pin and {"machine": pin.machine, **instants(origin, unit, start=pin.start)}
    for job in document["jobs"]:
        chance = plan.chances.get(job["id"])
        job["on_time_chance"] = None if chance is None else min(max(round(chance, 2), 0.01), 0.99)
        job["at_risk"] = chance is not None and job["on_time_chance"] < AT_RISK and not job["tardiness"]
    return document


def render_changes(situation: Situation, plan: Plan) -> Json:
    state, previous = situation.state, situation.previous
    origin, unit = state.local_origin, state.unit_seconds
    old, new = previous.promises if previous else {}, plan.memory.promises
    starts = {each.key: each[2::2] for each in previous.placements} if previous else {}
    return {
        "added": [job for job in new if job not in old],
        "removed": [job for job in old if job not in new],
        "moved": [
            {
                "job": now.job,
                "operation": now.operation,
                "previous_machine": was.machine,
                "machine": now.machine,
            }
            for was, now in plan.moved
        ],
        "retimed": sum(
            each.key in starts and starts[each.key][0] == each.machine and starts[each.key][1] != each.start
            for each in plan.memory.placements
        ),
        "newly_late": [job for job in new if new[job].tardiness and not (job in old and old[job].tardiness)],
        "no_longer_late": [
            job for job in new if job in old and old[job].tardiness and not new[job].tardiness
        ],
        "jobs": [
            {
                "id": job,
                **instants(origin, unit, end=promise.end, previous_end=was and was.end),
                "tardiness": number(promise.tardiness, unit),
                "previous_tardiness": was and number(was.tardiness, unit),
            }
            for job, promise in new.items()
            if (was := old.get(job)) is None or was[:2] != promise[:2]
        ],
    }


def render_dispatch(plan: Plan, document: Json) -> dict[str, list[Json]]:
    """Each machine's operations, with what to prepare for them, and then its maintenance."""
    problem, terms = plan.problem, terms_of(plan.problem, plan.solution.schedule)

    def item(machine: Machine, operation: Json) -> Json:
        key = operation["job"], operation["operation"]
        family = problem.families.get(operation["family"])
        return {
            **operation,
            "probe_card": family and family.probe_card,
            "temperature": family and _temperature(family),
            "tools": [*problem.operation_by_key[key].tools_on(machine), *machine.tools],
            "quantity": number(problem.job_by_id[key[0]].quantity),
            "terms": terms[key]._asdict(),
        }

    def items(machine: Machine, row: Json) -> list[Json]:
        tasks = {
            each.id: {"earliest": each.earliest, "duration": each.duration} for each in machine.maintenance
        }
        maintenance = (each | {"terms": tasks[each["id"]]} for each in row["maintenance"])
        return [*(item(machine, each) for each in row["operations"]), *maintenance]

    return {row["id"]: items(problem.machine_by_id[row["id"]], row) for row in document["machines"]}


def _temperature(family: Family) -> str | int | float:
    if family.degrees is not None:
        return number(family.degrees)
    return "high" if family.hot else "room"
