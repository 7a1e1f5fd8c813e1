"""The variables of the interval model. Times are in ticks of the problem's time grid.

A load is represented by one of its operations, its leader. On an oven, other operations may join a leader.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from app.domain.problem import Job, Machine, Maintenance, Operation, Problem
from app.solvers.budget import Budget
from app.solvers.exact.cp_sat.windows import Window
from app.solvers.model.grid import horizon, longest_setup, time_grid
from app.solvers.rules import scarce_tools

Amount = LinearExpr | int


@dataclass(eq=False, slots=True)
class Task:
    """An operation, or a maintenance in the shape of a job's only operation."""

    job: Job
    operation: Operation
    previous: "Task | None"
    head: int  # no schedule starts it sooner
    tail: int  # no schedule ends its job sooner after it
    shortest: int
    setup_start: IntVar  # equals `start` when it joins another's batch
    start: IntVar
    end: IntVar
    setup: IntVar  # without its pauses
    length: IntVar  # of its load, with its pauses
    span: IntVar  # from `setup_start` to `end`
    maintenance: Maintenance | None = None
    options: dict[str, "Option"] = field(default_factory=dict)  # by machine id
    leaders: dict["Task", IntVar] = field(default_factory=dict)  # whose batch it may join
    members: dict["Task", IntVar] = field(default_factory=dict)  # who may join its batch

    @property
    def key(self) -> tuple[str, str]:
        return self.job.id, self.operation.id

    @property
    def family(self) -> str | None:
        """What it leaves its machine set up for."""
        return None if self.maintenance else self.operation.family

    @property
    def size(self) -> int:
        return self.job.size_at(self.operation)


class Pause(NamedTuple):
    """A stretch of downtime, and whether an option's setup or its run stops for it."""

    start: int
    end: int
    in_setup: IntVar
    in_run: IntVar


@dataclass(eq=False, slots=True)
class Option:
    """A task on one of its machines."""

    task: Task
    machine: Machine
    duration: int
    runs: IntVar
    leads: IntVar  # the same variable as `runs`, except on an oven
    setup: Amount = 0  # what it pays here: 0 unless it leads
    fixed_setup: int | None = None  # set where the order of work does not matter
    tools: Mapping[str, int] = field(default_factory=dict)  # the copies of scarce ones that it needs alone
    pauses: list[Pause] = field(default_factory=list)
    paused_setup: Amount = 0
    paused_run: Amount = 0


@dataclass(frozen=True, slots=True)
class Arc:
    """One load straight after another, or first on its machine."""

    before: Option | None
    after: Option
    chosen: IntVar
    remount: IntVar | None  # None where a remount costs nothing or frees nothing


class Variables:
    def __init__(self, problem: Problem, budget: Budget, window: Window) -> None:
        self.problem = problem
        self.model = CpModel()
        self.tick = tick = time_grid(problem)
        self.scarce_tools = scarce_tools(problem)
        self.tasks: list[Task] = []  # the operations
        self.maintenance: list[Task] = []  # each has its machine's id as its job's
        self.last_tasks: dict[str, Task] = {}  # by job id
        self.options_on: dict[str, list[Option]] = {machine.id: [] for machine in problem.machines}
        self.arcs_on: dict[str, list[Arc]] = {}  # only for machines where the order of work has a cost
        self.workloads: dict[str, Amount] = {}  # by machine id
        self.budget = budget
        self._longest_setup = longest_setup(problem) // tick
        self.window, self.window_end = window, -(-window.end // tick)
        self.horizon = (
            self.window_end if window.is_whole else horizon(problem, self.window_end * tick) // tick
        )
        self.downtime = {
            m.id: [(start // tick, end // tick) for start, end in m.down_in(0, self.window_end * tick)]
            for m in problem.machines
        }
        for job in problem.jobs:
            budget.check()
            self._add_route(job)
        for machine in problem.machines:
            for maintenance in machine.maintenance:
                self._add_maintenance(machine, maintenance)

    def arrival(self, task: Task) -> Amount:
        return task.previous.end if task.previous else task.job.release // self.tick

    def all_on(self, machine: Machine) -> list[Option]:
        """The options of its operations and of its maintenance."""
        maintenance = [task.options[machine.id] for task in self.maintenance if task.job.id == machine.id]
        return self.options_on[machine.id] + maintenance

    def _add_route(self, job: Job) -> None:
        route = [(step, self.problem.options(job, step)) for step in job.operations]
        shortest = [min((time for _, time in options), default=0) // self.tick for _, options in route]
        tail = sum(shortest) + sum(step.min_wait for step in job.operations) // self.tick
        head, previous = job.release // self.tick, None
        for (operation, options), least in zip(route, shortest, strict=True):
            wait = operation.min_wait // self.tick
            head, tail = max(0, head + wait), tail - wait - least
            task = self._new_task(job, operation, options, previous, (head, tail))
            for machine, duration in options:
                self._add_option(task, machine, duration // self.tick)
            self.tasks.append(task)
            self.last_tasks[job.id] = previous = task
            head += least

    def _add_maintenance(self, machine: Machine, maintenance: Maintenance) -> None:
        step, head = Operation(maintenance.id, "", maintenance.duration), max(0, maintenance.earliest)
        job, options = Job(machine.id, (step,), head), [(machine, maintenance.duration)]
        task = self._new_task(job, step, options, None, (head // self.tick, 0))
        task.maintenance, runs = maintenance, self.model.new_bool_var("")
        task.options[machine.id] = Option(task, machine, task.shortest, runs, runs, fixed_setup=0)
        self.maintenance.append(task)

    def _new_task(
        self,
        job: Job,
        operation: Operation,
        options: list[tuple[Machine, int]],
        previous: Task | None,
        head_and_tail: tuple[int, int],
    ) -> Task:
        new, (head, tail) = self.model.new_int_var, head_and_tail
        durations = [time // self.tick for _, time in options] or [0]
        may_stretch = any(machine.batch_size is not None or machine.pauses for machine, _ in options)
        least, longest = min(durations), self.horizon if may_stretch else max(durations)
        return Task(
            job,
            operation,
            previous,
            head,
            tail,
            least,
            setup_start=new(0, self.horizon, ""),
            start=new(head, self.horizon, ""),
            end=new(head + least, self.horizon, ""),
            setup=new(0, self._longest_setup, ""),
            length=new(least, longest, ""),
            span=new(least, longest + self._longest_setup, ""),
        )

    def _add_option(self, task: Task, machine: Machine, duration: int) -> None:
        runs = self.model.new_bool_var("")
        leads = runs if machine.batch_size is None else self.model.new_bool_var("")
        task.options[machine.id] = option = Option(task, machine, duration, runs, leads)
        if self.scarce_tools:
            needs = self.problem.tools_needed(machine, (task.operation,))
            option.tools = {tool: copies for tool, copies in needs.items() if tool in self.scarce_tools}
        self.options_on[machine.id].append(option)
