"""How early a lot could end with the floor to itself."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from app.domain.calendars import DAY, END_OF_TIME, WEEK
from app.domain.obstacles import Obstacles
from app.domain.problem import Job, Machine, Operation, Problem

_Ends = dict[str, int]  # of one step, on each machine that was looked at


class Alone:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._obstacles = Obstacles(problem)
        self._options: dict[object, list[tuple[Machine, int]]] = {}
        self._machines_have_tools = any(machine.tools for machine in problem.machines)
        rows = problem.transfers.between if problem.transfers else {}
        self._in_transfers = set(rows).union(*rows.values())
        self._unlike = _unlike_machines(problem, self._in_transfers)

    def earliest_end(self, job: Job) -> int:
        """A lower bound. It ignores wait limits and held tools, and takes a revisited machine at its best."""
        machines_matter = bool(self._problem.transfers) or any(op.same_machine_as for op in job.operations)
        end, ends = job.release, {job.arrives_from: job.release} if job.arrives_from else {}
        done: list[tuple[Operation, int]] = []
        ends_of: dict[str, _Ends] = {}
        for operation in job.operations:
            ready, tied = max(0, end + operation.min_wait), ends_of.get(operation.same_machine_as or "")
            arrival, ends, best = self._arrivals(operation, ends), {}, END_OF_TIME
            for machine, duration in self._quickest_first(job, operation):
                if not machines_matter and ready + duration >= best:
                    break
                if tied is None or machine.id in tied:
                    there = max(ready, arrival(machine), tied[machine.id] if tied else 0)
                    ends[machine.id] = self._end_on(machine, operation, duration, there, done)
                    best = min(best, ends[machine.id])
            if best >= END_OF_TIME:  # it fits a shift only after another lot has paid for its changeover
                best, ends = ready, {}
            end = best
            if ends:
                ends_of[operation.id] = ends
            done.append((operation, end))
        return end

    def _arrivals(self, operation: Operation, ends: _Ends) -> Callable[[Machine], int]:
        """When the lot can be at a machine, coming from the step before."""
        problem = self._problem
        if problem.transfers is None or not ends:
            return lambda _: 0
        first: dict[object, str] = {}  # among machines that the table of transfers does not tell apart
        for name in sorted(ends, key=ends.__getitem__):
            places = name, problem.machine_by_id[name].group
            first.setdefault(tuple(place for place in places if place in self._in_transfers), name)
        return lambda target: min(
            ends[name] + problem.least_wait(operation, problem.machine_by_id[name], target)
            for name in (*first.values(), target.id)
            if name in ends
        )

    def _end_on(
        self,
        machine: Machine,
        operation: Operation,
        duration: int,
        ready: int,
        done: list[tuple[Operation, int]],
    ) -> int:
        if operation.pin and operation.pin.start is not None:
            return machine.end_of(operation.pin.start, duration)
        ends = []
        for family, free in _states(machine, done).items():
            setup = self._problem.setup_time(machine, family, operation.family)
            if machine.calendar and setup + duration > self._obstacles.shifts_of(machine).longest:
                continue
            begins = max(free, ready if machine.setups.needs_job else machine.start_of(ready, setup))
            begins = machine.first_gap(begins, setup + duration)
            if machine.setups.crew and setup > machine.load_time:
                begins = machine.first_gap(self._attended_from(machine.setups.crew, begins), setup + duration)
            ends.append(machine.end_of(begins, setup + duration))
        return min(ends, default=END_OF_TIME)

    def _attended_from(self, name: str, earliest: int) -> int:
        """No member of the crew is on duty between the two times."""
        crew = self._problem.crews[name]
        for window in () if crew.count else (DAY, 2 * WEEK):
            for time, members in crew.on_duty(earliest, earliest + window):
                if members:
                    return time
        return earliest

    def _quickest_first(self, job: Job, operation: Operation) -> list[tuple[Machine, int]]:
        times = operation.duration
        key = (
            times if isinstance(times, int) else tuple(times.items()),
            operation.pin,
            job.size_at(operation),
            operation.max_duration,
            id(operation.tools_by_place),
            self._machines_have_tools and operation.tools,
        )
        if key not in self._options:
            self._options[key] = sorted(self._unlike.options(job, operation), key=lambda option: option[1])
        return self._options[key]


def _unlike_machines(problem: Problem, in_transfers: set[str]) -> Problem:
    """With one of each set of machines that nothing tells apart. A lot that is alone needs no second."""
    named = in_transfers | {job.arrives_from for job in problem.jobs}
    maps: dict[int, object] = {}  # by identity, since many operations share one
    for operation in problem.operation_by_key.values():
        maps[id(operation.duration)], maps[id(operation.tools_by_place)] = (
            operation.duration,
            operation.tools_by_place,
        )
        if operation.pin:
            named.add(operation.pin.machine)
    named.update(*(each for each in maps.values() if isinstance(each, Mapping)))
    first: dict[Machine, Machine] = {}
    for machine in problem.machines:
        name, group = (place if place in named else None for place in (machine.id, machine.group))
        first.setdefault(replace(machine, id=name or "", group=group, meta=None, max_workload=None), machine)
    return replace(problem, machines=tuple(first.values()))


def _states(machine: Machine, done: list[tuple[Operation, int]]) -> dict[str | None, int]:
    """Each family that the machine could be set up for, and from when."""
    states = {machine.initial_family: machine.available_from}
    for task in machine.maintenance:
        ends = max(machine.available_from, task.earliest) + task.duration
        states[None] = min(ends, states.get(None, ends))
    for earlier, ended in done:
        if earlier.duration_on(machine) is not None:
            states.setdefault(earlier.family, max(ended, machine.available_from))
    return states
