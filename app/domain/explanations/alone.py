"""How early a lot could end with the floor to itself."""

from app.domain.problem import Job, Machine, Operation, Problem


class Alone:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._options: dict[object, list[tuple[Machine, int]]] = {}

    def earliest_end(self, job: Job) -> int:
        """A lower bound. It ignores `max_wait` and tools, and takes a revisited machine at its best."""
        end = job.release
        done: list[tuple[Operation, int]] = []
        for operation in job.operations:
            end = self._step_end(job, operation, max(0, end + operation.min_wait), done)
            done.append((operation, end))
        return end

    def _step_end(self, job: Job, operation: Operation, ready: int, done: list[tuple[Operation, int]]) -> int:
        pinned = operation.pin.start if operation.pin else None
        best: int | None = None
        for machine, duration in self._quickest_first(job, operation):
            if pinned is not None:
                return pinned + duration
            if best is not None and ready + duration >= best:
                break
            states = {machine.initial_family: machine.available_from}
            for earlier, ended in done:
                if earlier.duration_on(machine) is not None:
                    states.setdefault(earlier.family, max(ended, machine.available_from))
            for family, free in states.items():
                setup = self._problem.setup_time(machine, family, operation.family)
                begins = max(free, ready if machine.setups.needs_job else ready - setup)
                end = machine.first_gap(begins, setup + duration) + setup + duration
                best = end if best is None else min(best, end)
        return ready if best is None else best

    def _quickest_first(self, job: Job, operation: Operation) -> list[tuple[Machine, int]]:
        times = operation.duration
        key = (times if isinstance(times, int) else tuple(times.items()), operation.pin, job.size)
        if key not in self._options:
            self._options[key] = sorted(self._problem.options(job, operation), key=lambda option: option[1])
        return self._options[key]
