"""The rules of the problem by name: which of them a problem uses, and which a method can take.

A method declares a `Scope`. A rule that it does not name there switches it off, so a new rule cannot make
a proof false.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import MISSING, Field, dataclass, fields
from enum import Flag, auto
from functools import wraps
from itertools import chain
from operator import attrgetter, countOf
from typing import Any, TypeVar, cast

from app.domain.calendars import Calendar, OpenHours
from app.domain.crews import Crew, Shift
from app.domain.objective import Goal, Metric, Surcharge
from app.domain.problem import Downtime, Job, Machine, Maintenance, Operation, Pin, Problem, Transfers
from app.domain.setups import Family, ProbeRule, RampRule, SetupTable

Result = TypeVar("Result")


class Rule(Flag):
    """What a problem may have beyond jobs of one operation, with due dates, on unrelated machines."""

    NONE = 0
    ROUTES = auto()  # a job of several operations
    EMPTY_ROUTES = auto()  # a job of none
    RELEASES = auto()
    MIN_WAIT = auto()
    AVAILABILITY = auto()
    DOWNTIME = auto()
    SETUPS = auto()  # changeovers that take time
    SETUP_NEEDS_JOB = auto()
    LOAD_TIME = auto()
    OVENS = auto()
    TOOLS = auto()  # only those that can run short
    PINNED_MACHINES = auto()
    PINNED_STARTS = auto()
    DEADLINES = auto()
    MAX_WAIT = auto()
    MAX_WORKLOAD = auto()
    CALENDARS = auto()
    PAUSES = auto()
    MAINTENANCE = auto()  # it leaves a machine idle, which can shorten a setup and save a changeover
    CREWS = auto()
    TOOL_KITS = auto()  # scarce tools that depend on the machine, are needed twice, or for each lot
    TRANSFERS = auto()
    SAME_MACHINE = auto()
    MAX_WAIT_AFTER = auto()
    MAX_DURATION = auto()
    STEP_SIZES = auto()
    SURCHARGE = auto()  # only a live floor has one, and only the search aims at it


# The rule that each field brings in once it differs from its default. A test holds this to the domain.
FIELDS: Mapping[type, Mapping[str, Rule]] = {
    Problem: {
        "tools": Rule.TOOLS,
        "per_lot_tools": Rule.TOOL_KITS,
        "transfers": Rule.TRANSFERS,
        "surcharge": Rule.SURCHARGE,
    },
    Machine: {
        "available_from": Rule.AVAILABILITY,
        "max_workload": Rule.MAX_WORKLOAD,
        "downtime": Rule.DOWNTIME,
        "batch_size": Rule.OVENS,
        "load_time": Rule.LOAD_TIME,
        "mounted_tools": Rule.TOOLS,
        "tools": Rule.TOOL_KITS,
        "calendar": Rule.CALENDARS,
        "pauses": Rule.PAUSES,
        "maintenance": Rule.MAINTENANCE,
    },
    SetupTable: {
        **dict.fromkeys(("initial", "between", "rule", "default"), Rule.SETUPS),
        "needs_job": Rule.SETUP_NEEDS_JOB,
        "crew": Rule.CREWS,
    },
    Job: {"release": Rule.RELEASES, "deadline": Rule.DEADLINES},
    Operation: {
        "tools": Rule.TOOLS,
        "min_wait": Rule.MIN_WAIT,
        "max_wait": Rule.MAX_WAIT,
        "tools_by_place": Rule.TOOL_KITS,
        "max_wait_after": Rule.MAX_WAIT_AFTER,
        "start_by": Rule.MAX_WAIT_AFTER,
        "same_machine_as": Rule.SAME_MACHINE,
        "max_duration": Rule.MAX_DURATION,
        "size": Rule.STEP_SIZES,
    },
    Pin: {"machine": Rule.PINNED_MACHINES, "start": Rule.PINNED_STARTS},
}
# The other fields: every method knows them, or they are labels, or only detail for a rule or a metric.
PLAIN_FIELDS: Mapping[type, Collection[str]] = {
    Problem: (
        "machines",
        "jobs",
        "families",
        "objective",
        "unit_seconds",
        "origin",
        "name",
        "crews",
        "time_zone",
    ),
    Machine: ("id", "group", "initial_family", "setups", "meta"),
    Job: ("id", "operations", "due", "weight", "quantity", "size", "meta", "arrives_from"),
    Operation: ("id", "family", "duration", "pin", "planned_machine"),
    Downtime: ("start", "end"),
    Maintenance: ("id", "duration", "latest", "earliest"),
    Calendar: ("id", "open", "origin", "zone", "closed"),
    OpenHours: ("days", "start", "end"),
    Crew: ("count", "shifts", "busy_until"),
    Shift: ("count", "calendar", "start", "end"),
    Transfers: ("default", "between"),
    Family: ("probe_card", "hot", "degrees"),
    RampRule: ("card_change", "heat_per_degree", "cool_per_degree", "soak", "room"),
    ProbeRule: ("card_change", "heat_up", "cool_down"),
    Goal: ("terms",),
    Surcharge: ("begins", "is_full", "price"),
}


@dataclass(frozen=True, slots=True)
class Scope:
    """What a method can take. Name each rule and metric: "all" would take in the next new one unseen."""

    handles: Rule
    relaxes: Rule = Rule.NONE  # ignored wholly or in part, which leaves the method's result true
    metrics: Collection[Metric] = ()  # those that it can bound or make small

    def unknown_rules(self, problem: Problem) -> Rule:
        return rules_of(problem) & ~(self.handles | self.relaxes)

    def takes(self, problem: Problem) -> bool:
        return not self.unknown_rules(problem)

    def knows(self, goal: Goal) -> bool:
        return all(metric in self.metrics for metric, weight in goal.terms if weight)


# The bounds. One may relax a rule that can only make schedules worse, as these do. Maintenance is not one.
_RESTRICTIONS = (
    (Rule.CALENDARS | Rule.PAUSES | Rule.CREWS | Rule.TOOL_KITS | Rule.TRANSFERS | Rule.SAME_MACHINE)
    | (Rule.DOWNTIME | Rule.SETUP_NEEDS_JOB | Rule.TOOLS | Rule.PINNED_MACHINES | Rule.PINNED_STARTS)
    | (Rule.DEADLINES | Rule.MAX_WAIT | Rule.MAX_WAIT_AFTER | Rule.MAX_WORKLOAD | Rule.MAX_DURATION)
    | Rule.SURCHARGE
)

COMBINATORIAL = Scope(
    handles=(Rule.ROUTES | Rule.EMPTY_ROUTES | Rule.RELEASES | Rule.MIN_WAIT)
    | (Rule.AVAILABILITY | Rule.LOAD_TIME | Rule.STEP_SIZES),
    relaxes=_RESTRICTIONS | Rule.SETUPS | Rule.OVENS | Rule.MAINTENANCE,
)  # it has an argument for every metric, which the type checker holds it to

LINEAR = Scope(
    handles=Rule.SETUPS | Rule.LOAD_TIME | Rule.EMPTY_ROUTES,
    relaxes=(_RESTRICTIONS | Rule.ROUTES | Rule.RELEASES | Rule.MIN_WAIT | Rule.AVAILABILITY)
    | (Rule.OVENS | Rule.STEP_SIZES | Rule.MAINTENANCE),
    metrics=(Metric.SETUP_TIME, Metric.WORKLOAD, Metric.MAKESPAN),
)

LAGRANGIAN = Scope(
    handles=Rule.RELEASES | Rule.AVAILABILITY | Rule.SETUPS | Rule.LOAD_TIME | Rule.EMPTY_ROUTES,
    relaxes=_RESTRICTIONS | Rule.ROUTES | Rule.MIN_WAIT | Rule.OVENS | Rule.STEP_SIZES | Rule.MAINTENANCE,
    metrics=(
        *(Metric.TOTAL_TARDINESS, Metric.WEIGHTED_TARDINESS, Metric.FLOW_TIME, Metric.WEIGHTED_FLOW_TIME),
        *(Metric.TARDY_JOBS, Metric.WEIGHTED_TARDY_JOBS),
    ),
)

# The exact methods. They return schedules, so they may relax nothing.
SET_PARTITIONING = Scope(
    handles=(Rule.EMPTY_ROUTES | Rule.RELEASES | Rule.MIN_WAIT | Rule.AVAILABILITY | Rule.DOWNTIME)
    | (Rule.SETUPS | Rule.SETUP_NEEDS_JOB | Rule.LOAD_TIME | Rule.PINNED_MACHINES | Rule.PINNED_STARTS)
    | (Rule.DEADLINES | Rule.MAX_WAIT | Rule.MAX_WAIT_AFTER | Rule.MAX_WORKLOAD)
    | (Rule.TRANSFERS | Rule.MAX_DURATION | Rule.STEP_SIZES),
    metrics=(
        *(Metric.WORKLOAD, Metric.SETUP_TIME, Metric.CHANGEOVERS, Metric.MOVES),
        *(Metric.MAKESPAN, Metric.MAX_TARDINESS, Metric.FLOW_TIME, Metric.WEIGHTED_FLOW_TIME),
        *(Metric.TOTAL_TARDINESS, Metric.WEIGHTED_TARDINESS, Metric.TARDY_JOBS, Metric.WEIGHTED_TARDY_JOBS),
    ),
)

# It must take whatever another exact method does, and a test holds it to every rule that users can state.
CP_SAT = Scope(
    handles=(
        SET_PARTITIONING.handles | Rule.ROUTES | Rule.SAME_MACHINE | Rule.OVENS | Rule.TOOLS | Rule.TOOL_KITS
    )
    | (Rule.CALENDARS | Rule.PAUSES | Rule.MAINTENANCE | Rule.CREWS),
    metrics=SET_PARTITIONING.metrics,
)


def once_per_problem(function: Callable[[Problem], Result]) -> Callable[[Problem], Result]:
    """Keeps the result on the problem, as `cached_property` would: hashing a problem costs too much."""
    key = f"{function.__module__}.{function.__qualname__}"

    @wraps(function)
    def cached(problem: Problem) -> Result:
        known = vars(problem)
        if key not in known:
            known[key] = function(problem)
        return cast(Result, known[key])

    return cached


@once_per_problem
def rules_of(problem: Problem) -> Rule:
    """The rules that the problem uses."""
    operations = problem.operation_by_key.values()
    parts: dict[type, Collection[object]] = {
        Problem: (problem,),
        Machine: problem.machines,
        SetupTable: {machine.setups for machine in problem.machines},
        Job: problem.jobs,
        Operation: operations,
        Pin: [operation.pin for operation in operations if operation.pin],
    }
    used = Rule.NONE
    for kind, rules in FIELDS.items():
        for field in fields(kind):
            if field.name in rules and _is_set(field, parts[kind]):
                used |= rules[field.name]
    lengths = {len(job.operations) for job in problem.jobs}
    if 0 in lengths:
        used |= Rule.EMPTY_ROUTES
    if lengths - {0, 1}:
        used |= Rule.ROUTES
    if not scarce_tools(problem):
        return used & ~(Rule.TOOLS | Rule.TOOL_KITS)
    kits = {operation.tools for operation in operations} | {m.mounted_tools for m in problem.machines}
    return used | Rule.TOOL_KITS if any(len(set(kit)) < len(kit) for kit in kits) else used


def _is_set(field: Field[Any], parts: Collection[object]) -> bool:
    default = field.default if field.default_factory is MISSING else field.default_factory()
    return countOf(map(attrgetter(field.name), parts), default) < len(parts)


@once_per_problem
def scarce_tools(problem: Problem) -> frozenset[str]:
    """The tools of which the machines together may want more copies than there are."""
    if not problem.tools:
        return frozenset()
    named: dict[str | None, list[Machine]] = defaultdict(list)  # by id or group; None stands for any machine
    for machine in problem.machines:
        for name in {None, machine.id, machine.group}:
            named[name].append(machine)
    examples: dict[object, tuple[Operation, str | None]] = {}  # one for each set of tools and place
    for operation in problem.operation_by_key.values():
        if operation.tools or operation.tools_by_place:
            places = (None,) if isinstance(operation.duration, int) else operation.duration
            for place in (operation.pin.machine,) if operation.pin else places:
                examples[operation.tools, id(operation.tools_by_place), place] = operation, place
    kits = ((m, step.tools_on(m)) for step, place in examples.values() for m in named[place])
    return frozenset(tools_short_for(problem, chain(kits, ((m, ()) for m in problem.machines))))


def tools_short_for(problem: Problem, kits: Iterable[tuple[Machine, tuple[str, ...]]]) -> list[str]:
    """The tools that can run short, if each machine may run an operation with those tools of its own.

    Of any other tool, each machine can keep all the copies that it may ever want.
    """
    most: dict[str, Counter[str]] = defaultdict(Counter)  # by tool and machine
    for machine in problem.machines:
        for tool in machine.mounted_tools:
            most[tool][machine.id] += 1
    for machine, own in kits:
        for tool in own + machine.tools:
            lots = (machine.batch_size or 1) if tool in problem.per_lot_tools else 1
            most[tool][machine.id] = max(
                most[tool][machine.id], own.count(tool) * lots + machine.tools.count(tool)
            )
    return [tool for tool, copies in most.items() if copies.total() > problem.tools[tool]]
