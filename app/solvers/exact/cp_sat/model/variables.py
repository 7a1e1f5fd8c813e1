"""The variables of the interval model. Times are in ticks of the problem's time grid.

A load is represented by one of its operations, its leader. On an oven, other operations may join a leader.
"""

from dataclasses import dataclass, field

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from app.domain.problem import Job, Machine, Operation, Problem
from app.solvers.bounds.grid import horizon, longest_setup, time_grid
from app.solvers.budget import Budget
from app.solvers.rules import scarce_tools

Amount = LinearExpr | int


@dataclass(eq=False, slots=True)
class Task:
    """An operation."""

    job: Job
    operation: Operation
    previous: "Task | None"
    head: int  # no schedule starts it sooner
    tail: int  # no schedule ends its job sooner after it
    shortest: int
    setup_start: IntVar  # equals `start` when it joins another's batch
    start: IntVar
    end: IntVar
    setup: IntVar
    length: IntVar  # of its load
    span: IntVar  # setup and length
    options: dict[str, "Option"] = field(default_factory=dict)  # by machine id
    leaders: dict["Task", IntVar] = field(default_factory=dict)  # whose batch it may join
    members: dict["Task", IntVar] = field(default_factory=dict)  # who may join its batch

    @property
    def key(self) -> tuple[str, str]:
        return self.job.id, self.operation.id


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


@dataclass(frozen=True, slots=True)
class Arc:
    """One load straight after another, or first on its machine."""

    before: Option | None
    after: Option
    chosen: IntVar
    remount: IntVar | None  # None where a remount costs nothing or frees nothing


class Variables:
    def __init__(self, problem: Problem, budget: Budget, at_least_until: int = 0) -> None:
        self.problem = problem
        self.model = CpModel()
        self.tick = time_grid(problem)
        self.scarce_tools = scarce_tools(problem)
        self.tasks: list[Task] = []
        self.last_tasks: dict[str, Task] = {}  # by job id
        self.options_on: dict[str, list[Option]] = {machine.id: [] for machine in problem.machines}
        self.arcs_on: dict[str, list[Arc]] = {}  # only for machines where the order of work has a cost
        self.workloads: dict[str, Amount] = {}  # by machine id
        self.budget = budget
        self._longest_setup = longest_setup(problem) // self.tick
        self.horizon = max(horizon(problem) // self.tick, -(-at_least_until // self.tick))
        for job in problem.jobs:
            budget.check()
            self._add_route(job)

    def arrival(self, task: Task) -> Amount:
        return task.previous.end if task.previous else task.job.release // self.tick

    def ready(self, task: Task) -> Amount:
        return self.arrival(task) + task.operation.min_wait // self.tick

    def _add_route(self, job: Job) -> None:
        route = [(step, self.problem.options(job, step)) for step in job.operations]
        shortest = [min((time for _, time in options), default=0) // self.tick for _, options in route]
        tail = sum(shortest) + sum(step.min_wait for step in job.operations) // self.tick
        head, previous = job.release // self.tick, None
        new = self.model.new_int_var
        for (operation, options), least in zip(route, shortest, strict=True):
            wait = operation.min_wait // self.tick
            head, tail = max(0, head + wait), tail - wait - least
            in_oven = any(machine.batch_size is not None for machine, _ in options)
            longest = self.horizon if in_oven else max((time for _, time in options), default=0) // self.tick
            task = Task(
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
            for machine, duration in options:
                self._add_option(task, machine, duration // self.tick)
            self.tasks.append(task)
            self.last_tasks[job.id] = previous = task
            head += least

    def _add_option(self, task: Task, machine: Machine, duration: int) -> None:
        runs = self.model.new_bool_var("")
        leads = runs if machine.batch_size is None else self.model.new_bool_var("")
        task.options[machine.id] = option = Option(task, machine, duration, runs, leads)
        self.options_on[machine.id].append(option)
