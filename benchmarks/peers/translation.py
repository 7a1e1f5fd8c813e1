"""What the peers' models share: the rules that none can state, and the way back to a schedule."""

from collections.abc import Callable, Iterable
from operator import itemgetter

from app.domain.problem import Machine, Problem
from app.domain.schedule import Placement, Schedule

OnSchedule = Callable[[Schedule | None], None]  # None says that the model is built


class InexpressibleError(Exception):
    """The peer has no way to state a rule or a goal of the problem."""


def refuse(faults: dict[str, object]) -> None:
    if found := [name for name, present in faults.items() if present]:
        raise InexpressibleError(", ".join(found))


def refuse_floor_rules(problem: Problem) -> None:
    machines, operations = problem.machines, problem.operation_by_key.values()
    deadlines = [job.deadline for job in problem.jobs]
    horizon = None if None in deadlines else max(filter(None, deadlines), default=0)
    refuse(
        {
            "no operations": not operations,
            "ovens": any(machine.batch_size for machine in machines),
            "tools held through setups": any(operation.tools for operation in operations),
            "setups that avoid downtime": any(machine.downtime for machine in machines),
            "setups that need the lot": any(machine.setups.needs_job for machine in machines),
            "workload limits that the deadlines do not imply": any(
                m.max_workload is not None and (horizon is None or horizon > m.max_workload) for m in machines
            ),
        }
    )


def with_setups(problem: Problem, starts: Iterable[tuple[tuple[str, str], Machine, int]]) -> Schedule:
    """From each operation's key, machine and start. A setup ends where its operation starts."""
    family = {machine.id: machine.initial_family for machine in problem.machines}
    placements = []
    for key, machine, start in sorted(starts, key=itemgetter(2)):
        operation = problem.operation_by_key[key]
        setup = problem.setup_time(machine, family[machine.id], operation.family)
        end = start + (operation.duration_on(machine) or 0)
        placements.append(Placement(*key, machine.id, start - setup, start, end))
        family[machine.id] = operation.family
    return Schedule(tuple(placements))
