"""How a floor has really done, what it has learned from that, and the settings that override it."""

from datetime import date
from functools import partial
from typing import Annotated

from fastapi import APIRouter, Query, Response
from pydantic import BaseModel, Field

from app.api.bodies import JsonBytes, RawBody
from app.api.context import Context
from app.api.floors import FloorId, on_floor
from app.api.openapi import errors, json_body
from app.floors.learning.estimates import Source
from app.floors.service.learning import LearningIn
from app.formats.faults import WarningOut
from app.formats.json_text import encode_json
from app.formats.problem.wire import TimeUnit
from app.service import Service

router = APIRouter(prefix="/floors/{id}", tags=["Floors"], responses=errors(404, 422, 503))

_EXAMPLES = {
    "a slow step": {"value": {"steps": [{"product": "A", "operation": "probe", "factor": 1.2}]}},
    "no learning": {"value": {"enabled": False}},
}
_SOURCE = "`learned` from the floor's events, `set` by the user, or the `default`."


class RealisedOut(BaseModel):
    finished: int = Field(description="Lots whose last step ended.")
    late: int = Field(description="Those of them that ended after their due date.")
    on_time_share: float | None = Field(description="Of those of them that had a due date or a deadline.")
    weighted_tardiness: float = Field(description="Of the finished lots.")
    mean_cycle_time: float | None = Field(description="From a finished lot's release to its end.")
    setup_time: float = Field(description="As timed by events, or else as stated. Without load times.")
    changeovers: int = Field(description="Changes of family. From idle does not count.")
    breakdowns: int = Field(description="Unplanned outages that began.")
    planned_starts: int = Field(description="Starts of steps that were in the plan then in force.")
    on_planned_machine_share: float | None = Field(description="Of those starts.")
    in_turn_share: float | None = Field(description="Of those starts, the first of their machine's list.")


class DayOut(RealisedOut):
    day: date = Field(alias="date", description="In the floor's time zone.")


class FiguresOut(BaseModel):
    time_unit: TimeUnit = Field(description="Of the times below.")
    days: list[DayOut] = Field(description="The days on which something happened, newest first.")
    total: RealisedOut = Field(description="Over those days.")


class ValueOut(BaseModel):
    value: float = Field(description="What plans use.")
    source: Source = Field(description=_SOURCE)


class SwitchOut(BaseModel):
    value: bool = Field(description="Whether it is on.")
    source: Source = Field(description=_SOURCE)


class _FactorOut(BaseModel):
    samples: int = Field(description="How many of the latest were timed.")
    measured: float | None = Field(description="Their mean, as a multiple of the stated time.")
    factor: float = Field(description="What plans multiply the stated time by.")
    source: Source = Field(description=_SOURCE)


class StepFactorOut(_FactorOut):
    product: str | None = Field(description="The lots' product, or without one the step's family.")
    operation: str = Field(description="The id of the step.")


class SetupFactorOut(_FactorOut):
    on: str | None = Field(description="The `on` of the setup table.")


class ReliabilityOut(BaseModel):
    id: str = Field(description="Of the machine.")
    breakdowns: int = Field(description="In the last 30 days.")
    mean_time_between_failures: float | None = Field(description="Its time up, for each of those.")
    mean_time_to_repair: float | None = Field(description="Its time down, for each of those.")


class LearnedOut(BaseModel):
    time_unit: TimeUnit = Field(description="Of the times below.")
    settings: LearningIn = Field(description="As they were put.")
    variation: ValueOut = Field(description="A step's standard deviation, as a share of its time.")
    breakdown_share: ValueOut = Field(description="The share of the machines' time that breakdowns take.")
    margin: ValueOut = Field(description="How much plans keep spare before due dates. See the settings.")
    short_lists: SwitchOut = Field(description="Whether dispatch lists withhold loads. See the settings.")
    steps: list[StepFactorOut] = Field(description="Each kind of step that was timed, or has a factor set.")
    setups: list[SetupFactorOut] = Field(description="Likewise, each setup table.")
    machines: list[ReliabilityOut] = Field(description="How often each fails.")
    warnings: list[WarningOut] = Field(description="Factors in the settings that match nothing.")


@router.get("/figures", response_model=FiguresOut)
async def get_realised_figures(
    context: Context,
    floor_id: FloorId,
    days: Annotated[int, Query(ge=1, le=400, description="The most days to list.")] = 30,
) -> Response:
    """What the floor's events say it has done, by day: lots on time, cycle time, setups, plan adherence."""
    return JsonBytes(await on_floor(context, floor_id, partial(_figures, floor_id, days)))


@router.get("/learning", response_model=LearnedOut)
async def get_learning(context: Context, floor_id: FloorId) -> Response:
    """How long steps and setups really take, how often machines fail, and what plans make of it."""
    return JsonBytes(await on_floor(context, floor_id, partial(_learned, floor_id)))


@router.put(
    "/learning",
    response_model=LearnedOut,
    responses=errors(413),
    openapi_extra=json_body(LearningIn, _EXAMPLES),
)
async def put_learning(context: Context, floor_id: FloorId, body: RawBody) -> Response:
    """Replace the settings that override learning or turn it off. The next plan follows them."""
    return JsonBytes(await on_floor(context, floor_id, partial(_put, floor_id, body), body))


def _figures(floor_id: str, days: int, service: Service) -> bytes:
    return encode_json(service.views.figures(floor_id, days))


def _learned(floor_id: str, service: Service) -> bytes:
    return encode_json(service.views.learned(floor_id))


def _put(floor_id: str, raw: bytes, service: Service) -> bytes:
    service.floors.set_learning(floor_id, service.decode(raw))
    return _learned(floor_id, service)
