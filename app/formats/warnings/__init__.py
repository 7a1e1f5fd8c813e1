"""What is legal in a problem, but probably not what was meant."""

from dataclasses import replace
from typing import Any

from app.domain.problem import Problem
from app.formats.faults import Fault
from app.formats.warnings import dates, families, goals, routes, shifts, waits
from app.formats.warnings.subject import Subject

_CHECKS = (
    dates.far_from_the_start,
    dates.out_of_order,
    routes.open_to_ovens,
    routes.longest_stay_outside_ovens,
    routes.quantities,
    routes.skipped_steps,
    routes.very_long_steps,
    waits.dropped_references,
    waits.too_short,
    waits.hidden_transfers,
    shifts.time_zones,
    shifts.unused,
    families.spelt_two_ways,
    families.free_changeovers,
    families.without_tools,
    families.unused_tools,
    goals.idle_weights,
    goals.nothing_to_gain,
)


def problem_warnings(
    written: dict[str, Any], problem: Problem, pointer: str = "/problem", now: int = 0
) -> list[Fault]:
    """One for each kind, at its first case. `problem` was parsed from `written`, which lies at `pointer`.

    `now` is a floor's clock, in seconds from the origin.
    """
    subject = Subject(written, problem, now)
    return [replace(each, pointer=pointer + each.pointer) for check in _CHECKS for each in check(subject)]
