"""A new field or metric fails here until the solvers have been told what it means."""

from dataclasses import fields, is_dataclass, replace
from datetime import UTC, datetime
from typing import get_args, get_type_hints

import pytest

from app.domain.calendars import Calendar, OpenHours
from app.domain.crews import Crew
from app.domain.objective import Goal, Metric, Surcharge
from app.domain.problem import Downtime, Job, Machine, Maintenance, Operation, Pin, Problem, Transfers
from app.domain.setups import SetupTable
from app.solvers.bounds import raise_cheap_bounds, raise_strong_bounds
from app.solvers.budget import Budget
from app.solvers.exact import cp_sat, set_partitioning
from app.solvers.incumbent import Incumbent
from app.solvers.rules import COMBINATORIAL, CP_SAT, FIELDS, PLAIN_FIELDS, Rule, Scope, rules_of


def classes_within(annotation):
    if is_dataclass(annotation):
        yield annotation
    inner = get_type_hints(annotation).values() if is_dataclass(annotation) else get_args(annotation)
    for each in inner:
        yield from classes_within(each)


def test_every_field_of_the_problem_is_accounted_for_once():
    classes = set(classes_within(Problem))
    assert classes == {*FIELDS, *PLAIN_FIELDS}
    for kind in classes:
        listed = [*FIELDS.get(kind, ()), *PLAIN_FIELDS.get(kind, ())]
        assert sorted(listed) == sorted(field.name for field in fields(kind)), kind


STEP = Operation("1", "F", 5)
DAYS = Calendar("days", (OpenHours(frozenset({0}), 0, 60),), datetime(2026, 3, 2, tzinfo=UTC), UTC)


def problem_with(machine=None, job=None, operation=None, **changes):
    jobs = (replace(Job("J", (replace(STEP, **operation or {}),), due=3, weight=2), **job or {}),)
    return Problem((Machine("M", **machine or {}), Machine("N")), jobs, **changes)


EXAMPLES = {
    Rule.NONE: problem_with(operation={"tools": ("card",)}, tools={"card": 2}),
    Rule.ROUTES: problem_with(job={"operations": (STEP, replace(STEP, id="2"))}),
    Rule.EMPTY_ROUTES: problem_with(job={"operations": ()}),
    Rule.RELEASES: problem_with(job={"release": 1}),
    Rule.MIN_WAIT: problem_with(operation={"min_wait": 1}),
    Rule.AVAILABILITY: problem_with({"available_from": 1}),
    Rule.DOWNTIME: problem_with({"downtime": (Downtime(1, 2),)}),
    Rule.SETUPS: problem_with({"setups": SetupTable(initial={"F": 1})}),
    Rule.SETUP_NEEDS_JOB: problem_with({"setups": SetupTable(needs_job=True)}),
    Rule.LOAD_TIME: problem_with({"load_time": 1}),
    Rule.OVENS: problem_with({"batch_size": 1}),
    Rule.TOOLS: problem_with(operation={"tools": ("card",)}, tools={"card": 1}),
    Rule.PINNED_MACHINES: problem_with(operation={"pin": Pin("M")}),
    Rule.PINNED_MACHINES | Rule.PINNED_STARTS: problem_with(operation={"pin": Pin("M", 0)}),
    Rule.DEADLINES: problem_with(job={"deadline": 0}),
    Rule.MAX_WAIT: problem_with(operation={"max_wait": 0}),
    Rule.MAX_WORKLOAD: problem_with({"max_workload": 0}),
    Rule.CALENDARS: problem_with({"calendar": DAYS}),
    Rule.PAUSES: problem_with({"pauses": True}),
    Rule.MAINTENANCE: problem_with({"maintenance": (Maintenance("PM", 1, 9),)}),
    Rule.CREWS: problem_with({"setups": SetupTable(crew="techs")}, crews={"techs": Crew(1)}),
    Rule.TOOLS | Rule.TOOL_KITS: problem_with(operation={"tools": ("card", "card")}, tools={"card": 3}),
    Rule.TRANSFERS: problem_with(transfers=Transfers(1)),
    Rule.ROUTES | Rule.SAME_MACHINE: problem_with(
        job={"operations": (STEP, replace(STEP, id="2", same_machine_as="1"))}
    ),
    Rule.MAX_WAIT_AFTER: problem_with(operation={"start_by": 3}),
    Rule.MAX_DURATION: problem_with(operation={"max_duration": 5}),
    Rule.STEP_SIZES: problem_with(operation={"size": 2}),
    Rule.SURCHARGE: problem_with(surcharge=Surcharge(0, 9, 1)),
}


@pytest.mark.parametrize("rules", EXAMPLES, ids=str)
def test_a_problem_uses_just_the_rules_that_it_states(rules):
    assert rules_of(EXAMPLES[rules]) == rules


def test_every_rule_has_an_example():
    assert {rule for rules in EXAMPLES for rule in rules} == set(Rule)


def test_a_rule_or_metric_that_a_method_does_not_name_switches_it_off():
    scope = Scope(handles=Rule.RELEASES, relaxes=Rule.DOWNTIME, metrics=(Metric.MAKESPAN,))
    assert {rules for rules, problem in EXAMPLES.items() if scope.takes(problem)} == {
        Rule.NONE,
        Rule.RELEASES,
        Rule.DOWNTIME,
    }
    assert scope.knows(Goal(((Metric.MAKESPAN, 1), (Metric.MOVES, 0))))
    assert not scope.knows(Goal(((Metric.MAKESPAN, 1), (Metric.MOVES, 1))))


def test_cp_sat_states_all_that_users_can_and_the_cheap_bounds_take_every_rule():
    assert (
        set(CP_SAT.handles | Rule.SURCHARGE)
        == set(COMBINATORIAL.handles | COMBINATORIAL.relaxes)
        == set(Rule)
    )
    assert set(CP_SAT.metrics) == set(Metric)


def test_nothing_is_proven_of_a_problem_with_a_rule_that_no_method_names(monkeypatch):
    problem = replace(
        EXAMPLES[Rule.DOWNTIME], objective=(Goal.of(Metric.WORKLOAD), Goal.of(Metric.FLOW_TIME))
    )
    monkeypatch.setattr(Scope, "unknown_rules", lambda *_: Rule.DOWNTIME)
    incumbent = Incumbent(problem)
    raise_cheap_bounds(incumbent)
    raise_strong_bounds(incumbent, Budget.of(300))
    assert incumbent.bounds == (0, None, None)
    assert not cp_sat.fits(problem, 300)
    assert not set_partitioning.applies(problem)
