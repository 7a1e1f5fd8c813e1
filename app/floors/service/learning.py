"""The settings that override what a floor learns, as they are written in JSON."""

from typing import Annotated

from pydantic import Field, StrictBool

from app.floors.history import Learning
from app.floors.learning.keys import product_of, written_route
from app.floors.state import FloorState, Json
from app.formats.faults import Fault, WireModel
from app.formats.scalars import Id
from app.formats.wording import quote, suggest

_MOST_ENTRIES = 10_000
_MOST_HINTS = 3  # each compares a name with every other
Factor = Annotated[
    float, Field(strict=True, ge=0.2, le=5, description="Plans take the stated time multiplied by this.")
]


class StepFactorIn(WireModel):
    product: Id | None = Field(
        None, description="The lots' product, or without one the step's family. Null for lots with neither."
    )
    operation: Id = Field("1", description="The id of the step.")
    factor: Factor


class SetupFactorIn(WireModel):
    on: Id | None = Field(None, description="The `on` of the setup table. Null for the table without one.")
    factor: Factor


class LearningIn(WireModel):
    """What the floor learns from its events. Whatever is given here holds in place of what is learned."""

    enabled: StrictBool = Field(True, description="False plans with the stated times and the defaults.")
    steps: list[StepFactorIn] = Field([], max_length=_MOST_ENTRIES, description="A factor of 1 keeps a time.")
    setups: list[SetupFactorIn] = Field([], max_length=_MOST_ENTRIES, description="One for a whole table.")
    variation: float | None = Field(
        None, strict=True, ge=0, le=2, description="A step's standard deviation, as a share of its time."
    )
    breakdown_share: float | None = Field(
        None, strict=True, ge=0, le=0.9, description="The share of the machines' time that breakdowns take."
    )
    margin: float | None = Field(
        None,
        strict=True,
        ge=0,
        le=2,
        description="Plans aim to end a lot that is due in n typical steps early by this times the root of n "
        "steps. Default: from `variation` and `breakdown_share`, or 0 under the floor's own `objective`.",
    )
    short_lists: StrictBool | None = Field(
        None,
        description="Whether dispatch lists withhold the loads that a machine should not skip to, "
        "and no changeover is planned ahead of its lot. "
        "Default: for seven days after machines were seen to skip.",
    )


def read_learning(wire: LearningIn) -> Learning:
    """Of two entries for one thing, the later holds."""
    steps: dict[str, dict[str, float]] = {}
    for each in wire.steps:
        steps.setdefault(each.product or "", {})[each.operation] = each.factor
    setups = {each.on or "": each.factor for each in wire.setups}
    return Learning(
        wire.enabled, steps, setups, wire.variation, wire.breakdown_share, wire.margin, wire.short_lists
    )


def unused_factors(wire: LearningIn, state: FloorState, pointer: str) -> list[Fault]:
    """Warnings, not faults: the lots that a factor is for may be still to come."""
    layout, warnings = state.layout, list[Fault]()
    jobs: list[Json] = [{"product": each["id"]} for each in layout.get("products") or ()]
    jobs += [lot.job for lot in state.lots.values() if lot.job.get("product") is None]
    steps: dict[str, set[str]] = {product: set(row) for product, row in state.history.steps.items()}
    for job in jobs if wire.steps else ():
        for name, step in written_route(layout, job).items():
            steps.setdefault(product_of(job, step), set()).add(name)
    tables = {"" if each.get("on") is None else str(each["on"]) for each in layout.get("setups") or ()}

    def warn(at: str, kind: str, name: str | None, known: set[str]) -> None:
        hint = suggest(name or "", sorted(known - {""})) if len(warnings) < _MOST_HINTS else ""
        text = f"The floor has no {kind} {quote(name)} now, so this factor changes nothing. {hint}"
        warnings.append(Fault(f"{pointer}/{at}", "unknown_reference", text.strip()))

    for index, each in enumerate(wire.steps):
        if (known := steps.get(each.product or "")) is None:
            warn(f"steps/{index}/product", "product or family", each.product, set(steps))
        elif each.operation not in known:
            warn(f"steps/{index}/operation", "such step as", each.operation, known)
    for index, table in enumerate(wire.setups):
        if (table.on or "") not in tables:
            warn(f"setups/{index}/on", "setup table on", table.on, tables)
    return warnings[:100]
