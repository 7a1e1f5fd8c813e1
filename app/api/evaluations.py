"""Checking a problem, or a plan made elsewhere."""

from functools import partial

from fastapi import APIRouter, Response

from app.api.bodies import JsonBytes, RawBody
from app.api.context import Context
from app.api.floor_models import FloorScheduleOut
from app.api.openapi import errors, json_body
from app.formats.evaluation import EvaluationIn, EvaluationOut, evaluate_request
from app.formats.json_text import encode_json
from app.formats.schedule_models import ScheduleOut
from app.service import Service

router = APIRouter(prefix="/evaluations", tags=["Evaluations"])

_PROBLEM = {
    "machines": [{"id": "T1"}],
    "jobs": [{"id": "L1", "duration": 30, "due": 30}, {"id": "L2", "duration": 20, "due": 40}],
}
_OPERATIONS = [
    {"job": "L1", "operation": "1", "setup_start": 0, "start": 0, "end": 30},
    {"job": "L2", "operation": "1", "setup_start": 30, "start": 30, "end": 50},
]
_EXAMPLES = {
    "plan": {
        "summary": "Score a plan made elsewhere",
        "value": {"problem": _PROBLEM, "schedule": {"machines": [{"id": "T1", "operations": _OPERATIONS}]}},
    },
    "problem": {"summary": "Only validate a problem", "value": {"problem": _PROBLEM}},
}


@router.post(
    "",
    response_model=EvaluationOut,
    responses=errors(413, 422),
    openapi_extra=json_body(EvaluationIn, _EXAMPLES),
)
async def evaluate(context: Context, body: RawBody) -> Response:
    """Check and score a plan. Without `schedule`, only validate the problem. Nothing is stored."""
    return JsonBytes(await context.read_problem(partial(_evaluate, body), len(body)))


def _evaluate(raw: bytes, service: Service) -> bytes:
    return encode_json(evaluate_request(_as_plain_run(service.decode(raw)), service.limits))


def _as_plain_run(body: object) -> object:
    """The schedule of a floor's run can come back like any other. What the floor adds to it is ignored."""
    if isinstance(body, dict) and isinstance(schedule := body.get("schedule"), dict):
        for name in FloorScheduleOut.model_fields.keys() - ScheduleOut.model_fields.keys():
            schedule.pop(name, None)
    return body
