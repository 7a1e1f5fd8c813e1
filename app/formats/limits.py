"""How large an input may be. The operator sets these; the defaults hold only what the formats cannot pass."""

import math
from dataclasses import dataclass

from app.domain.calendars import DAY
from app.domain.problem import Problem
from app.formats.calendar_size import periods
from app.formats.faults import Fault, FaultLog, InvalidInputError

_TIMES_AN_OPERATION = 200
_PERIODS_AN_OPERATION = 4, 40  # as `periods` counts them


@dataclass(frozen=True, slots=True)
class Limits:
    operations: float = math.inf
    machines: float = math.inf
    horizon_days: float = 36500

    def check_size(self, problem: object, pointer: str) -> None:
        """Counts JSON that is not checked yet, so that a refusal costs none of the work of reading it."""
        if not isinstance(problem, dict) or self.machines == self.operations == math.inf:
            return
        faults = []
        if (count := len(_list(problem, "machines"))) > self.machines:
            faults.append(_too_many(f"{pointer}/machines", count, "machines", self.machines))
        if (count := _count_operations(problem)) > self.operations:
            faults.append(_too_many(f"{pointer}/jobs", count, "operations", self.operations))
        elif (count := _count_times_by_the_unit(problem)) > (most := self.operations * _TIMES_AN_OPERATION):
            text = f"Times by the unit make {count:,} pairs of a quantity and a machine, over {most:,.0f}."
            fix = "Give the times by group, or raise TESTFLOOR_MAX_OPERATIONS."
            faults.append(Fault(f"{pointer}/products", "too_large", f"{text} {fix}"))
        if faults:
            raise InvalidInputError(faults)

    def check_calendars(self, problem: Problem, until: int, pointer: str, log: FaultLog) -> None:
        """Before anything asks a calendar about the time up to `until`."""
        whose = "", ", counted for each machine and shift"
        for count, share, how in zip(periods(problem, until), _PERIODS_AN_OPERATION, whose, strict=True):
            if count > (most := share * self.operations):
                text = f"For a plan of about {until // DAY:,} days, the calendars open {count:,} times{how}"
                fix = (
                    "Check for a stray date or duration, share calendars, or raise TESTFLOOR_MAX_OPERATIONS."
                )
                log.add(pointer, "too_large", f"{text}, and the service takes {most:,.0f}. {fix}")

    def check_operations(self, count: int, pointer: str) -> None:
        if count > self.operations:
            raise InvalidInputError([_too_many(pointer, count, "operations", self.operations)])


ANY_SIZE = Limits()


def _count_operations(problem: object) -> int:
    steps = {
        str(product.get("id")): len(_list(product, "operations"))
        for product in _list(problem, "products")
        if isinstance(product, dict)
    }
    maintenance = sum(len(_list(machine, "maintenance")) for machine in _list(problem, "machines"))
    return maintenance + sum(
        len(_list(job, "operations")) or steps.get(str(job.get("product")), 1) if isinstance(job, dict) else 1
        for job in _list(problem, "jobs")
    )


def _count_times_by_the_unit(problem: object) -> int:
    """A product's are worked out anew for each quantity among its lots."""
    widths = {
        str(product.get("id")): sum(
            len(step["duration"])
            for step in _list(product, "operations")
            if isinstance(step, dict) and step.get("per_unit") and isinstance(step.get("duration"), dict)
        )
        for product in _list(problem, "products")
        if isinstance(product, dict)
    }
    jobs = (job for job in _list(problem, "jobs") if isinstance(job, dict) and "product" in job)
    lots = {(str(job["product"]), str(job.get("quantity"))) for job in jobs}
    return sum(widths.get(product, 0) for product, _ in lots)


def _list(holder: object, field: str) -> list[object]:
    value = holder.get(field) if isinstance(holder, dict) else None
    return value if isinstance(value, list) else []


def _too_many(pointer: str, count: int, things: str, most: float) -> Fault:
    text = f"This makes {count:,} {things}, and the service takes {most:,.0f}."
    return Fault(pointer, "too_large", f"{text} Send fewer, or raise TESTFLOOR_MAX_{things.upper()}.")
