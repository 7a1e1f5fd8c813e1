"""The sheet of settings: a name and a value in each row."""

from typing import Any

from pydantic import ValidationError

from app.domain.objective import Exact, Metric
from app.formats.faults import InvalidInputError, faults_from_validation
from app.formats.json_text import decode_json
from app.formats.problem.goals import NAMED_GOALS
from app.formats.tables.cells.time_frame import TimeFrame
from app.formats.tables.headers.headings import folded
from app.formats.tables.headers.measures import UNIT_WORDS
from app.formats.tables.options import ProblemOptions
from app.formats.tables.sheet import Broken, Place, Report, Sheet, as_text
from app.formats.wording import quote, suggest

_OPTIONS = (
    "origin",
    "time_unit",
    "time_zone",
    "date_order",
    "repeated_hour",
    "due_time",
    "date_numbers",
    "decimal",
    "priority",
)
_NAMES = {folded(name): name for name in ("name", "objective", *_OPTIONS)} | {
    "start": "origin",
    "goals": "objective",
    "goal": "objective",
}
_UNITS: dict[Exact, str] = {1: "second", 60: "minute", 3600: "hour"}


def read_settings(
    sheet: Sheet, given: ProblemOptions, report: Report
) -> tuple[ProblemOptions, dict[str, Any]]:
    """The options, in which those given win over the sheet's; and the problem's name and objective."""
    values: dict[str, Any] = {}
    places: dict[str, Place] = {}
    for number, cells in enumerate(sheet.rows, 1):
        first = next((index for index, cell in enumerate(cells) if cell != ""), None)
        if first is None or folded(label := as_text(cells[first])) in ("setting", "settings", "key"):
            continue
        place, value = Place(sheet.name, number, first + 1), [*cells, ""][first + 1]
        if (name := _NAMES.get(folded(label))) is None:
            text = f"{quote(label)} is no setting, and was ignored. {suggest(label, _NAMES.values())}"
            report.warn(Place(sheet.name, number), "unknown_setting", text)
        elif name in values:
            report.fault(
                place, "duplicate_key", f"{quote(label)} is already in row {places[name].row}. Keep one."
            )
        elif isinstance(value, Broken):
            report.fault(place, "invalid_value", f"The cell holds {value.cause}.")
        elif value != "":
            values[name], places[name] = as_text(value), place
    fields: dict[str, Any] = {name: values.pop(name) for name in ("name", "objective") if name in values}
    if "objective" in fields:
        fields["objective"] = _objective(fields["objective"], places["objective"], report)
    values = {
        name: value if name in ("origin", "time_zone") else value.lower() for name, value in values.items()
    }
    if unit := _UNITS.get(UNIT_WORDS.get(values.get("time_unit", ""), 0)):
        values["time_unit"] = unit
    overrides = given.model_dump(exclude_none=True)
    try:
        options = ProblemOptions.model_validate(values | overrides)
        TimeFrame(options, Report())
    except (ValidationError, InvalidInputError) as error:
        faults = (
            error.faults
            if isinstance(error, InvalidInputError)
            else faults_from_validation(error, ProblemOptions)
        )
        raise InvalidInputError(
            fault
            if (name := fault.pointer.rpartition("/")[2]) in overrides
            else places[name].fault(fault.code, fault.message)
            for fault in faults
        ) from None
    return options, fields


def _objective(text: str, place: Place, report: Report) -> object:
    if text.startswith("["):
        try:
            return decode_json(text.encode())
        except InvalidInputError as error:
            report.fault(place, "invalid_json", error.faults[0].message)
            return None
    if name := next((name for name in NAMED_GOALS if folded(name) == folded(text)), None):
        return name
    metrics = {folded(metric): metric.value for metric in Metric}
    goals = [goal for goal in map(str.strip, text.replace(";", ",").split(",")) if goal]
    for goal in goals:
        if folded(goal) not in metrics:
            report.fault(
                place,
                "invalid_value",
                f"{quote(goal)} is no metric. {suggest(goal, [*NAMED_GOALS, *metrics.values()])}",
            )
    return [metrics.get(folded(goal)) for goal in goals]
