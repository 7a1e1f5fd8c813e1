"""`testfloor generate`."""

import json
from collections.abc import Iterable
from enum import StrEnum
from typing import Annotated, Any

from typer import Argument, BadParameter, Option

MOST_JOBS = 25_000  # even on one tester, they end within the longest time that a problem may state
MOST_MACHINES = 10_000


class Design(StrEnum):
    PROBING = "probing"
    GROUPS = "groups"
    LONG_LISTS = "long-lists"
    FINAL_TEST = "final-test"


def generate(
    design: Annotated[
        Design,
        Argument(
            help="probing: like testers with probe cards and heating. groups: two unlike groups of machines. "
            "long-lists: the same on few machines. final-test: nine stages with ovens."
        ),
    ],
    jobs: Annotated[
        int | None, Option(min=1, max=MOST_JOBS, help="How many lots.  [default: a size from the paper]")
    ] = None,
    machines: Annotated[
        int | None,
        Option(
            min=1,
            max=MOST_MACHINES,
            help="How many machines.  [default: in the paper's proportion to the jobs]",
        ),
    ] = None,
    scenario: Annotated[str | None, Option(help="1 to 8 for groups; d, e, f or g for final-test.")] = None,
    seed: Annotated[int, Option(min=0, help="The same options and seed give the same problem.")] = 0,
) -> None:
    """Write a random problem, of a kind that the papers study, to standard output."""
    from app.generate import final_test, groups, probing

    given: dict[str, Any] = {"seed": seed} | ({} if jobs is None else {"jobs": jobs})
    if design is Design.FINAL_TEST:
        if machines is not None:
            raise BadParameter("final-test sizes its seven work centres by --jobs.", param_hint="--machines")
        problem = final_test.final_test(**given, scenario=_one_of(scenario, final_test.SCENARIOS))
    elif design is Design.GROUPS:
        problem = groups.groups(**given, machines=machines, scenario=int(_one_of(scenario, groups.SCENARIOS)))
    elif scenario is not None:
        raise BadParameter(f"{design} has no scenarios; groups and final-test do.", param_hint="--scenario")
    else:
        problem = (probing.probing if design is Design.PROBING else groups.long_lists)(
            **given, machines=machines
        )
    print(_one_item_a_line(problem))


def _one_of(scenario: str | None, known: Iterable[object]) -> str:
    """By default the first."""
    names = [str(name) for name in known]
    if scenario is not None and scenario.lower() not in names:
        raise BadParameter(f"{scenario!r} is not one of {', '.join(names)}.", param_hint="--scenario")
    return (scenario or names[0]).lower()


def _one_item_a_line(problem: dict[str, Any]) -> str:
    def field(name: str, value: object) -> str:
        if isinstance(value, list) and isinstance(value[0], dict):
            return f' "{name}": [\n  ' + ",\n  ".join(map(json.dumps, value)) + "\n ]"
        return f' "{name}": {json.dumps(value)}'

    return "{\n" + ",\n".join(field(name, value) for name, value in problem.items()) + "\n}"
