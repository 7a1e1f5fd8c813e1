"""From a file's bytes to jobs, or to a whole problem. Faults are raised as `InvalidInputError`."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from typing import Any

from pydantic import Base64Bytes, ValidationError

from app.formats.faults import Fault, InvalidInputError, WireModel, faults_from_validation
from app.formats.limits import ANY_SIZE, Limits
from app.formats.problem import ProblemIn, parse_problem
from app.formats.problem.wire_jobs import JobIn
from app.formats.tables.cells.reading import Reading
from app.formats.tables.files.file import File
from app.formats.tables.floor.floor_sheets import FloorSheets
from app.formats.tables.lots.joining import check_routes, complete_floor, fit_to_floor
from app.formats.tables.lots.lot_list import LotList, gives_routes, no_time_column, read_lots
from app.formats.tables.options import ProblemOptions, TableOptions
from app.formats.tables.sheet import Place, Report, bad_option, refusal
from app.formats.warnings import problem_warnings
from app.formats.wording import quote

Json = dict[str, Any]


class _LotsInto(WireModel):
    problem: Json  # left to `parse_problem`
    file: Base64Bytes


class _Jobs(WireModel):
    jobs: list[JobIn]


def import_jobs(raw: bytes, options: TableOptions, max_bytes: int) -> Json:
    """Data in the shape of `ImportedJobsOut`."""
    with _reporting() as report:
        file = File(raw, ProblemOptions.model_validate(options.model_dump()), max_bytes, report)
        reading = Reading(file.options, report)
        table, jobs, held = read_lots(file.required_lots(), reading)
        if not gives_routes(table):
            report.warn(table.place(table.header_row), "route_needed", no_time_column(table))
        for name in (*file.roles.sheets.values(), *file.roles.setups):
            if name not in (file.roles.sheets["lots"], file.roles.sheets.get("settings")):
                text = "Only lots were read. Import the whole problem to use it."
                report.warn(Place(name), "sheet_ignored", text)
        try:
            with reading.faults_in_cells():
                _check_shape(jobs)
        except InvalidInputError as error:
            raise InvalidInputError([*report.log.faults, *error.faults]) from None
        report.log.raise_if_any()
        frame = reading.frame
        answer = {"jobs": jobs, "origin": frame.settle_origin(), "time_unit": frame.time_unit}
        if answer["origin"] and frame.zone_name:
            answer["time_zone"] = frame.zone_name
        return _answer(answer, held, report.warnings)


def import_problem(
    raw: bytes, options: ProblemOptions, max_bytes: int, lots: bytes | None = None, limits: Limits = ANY_SIZE
) -> Json:
    """Data in the shape of `ImportedProblemOut`. `lots` is a lot list to use in place of the file's own."""
    with _reporting() as report:
        own = options if lots is None else options.model_copy(update={"sheet": None})
        file = File(raw, own, max_bytes, report)
        sheet, settled = file.lots(), file.options
        if lots is not None:
            if file.book is None:
                raise refusal(
                    "invalid_file", "The floor must be a workbook or a JSON problem, not a CSV file."
                )
            if sheet is not None:
                report.warn(Place(sheet.name), "lots_replaced", "The lot list takes the place of these lots.")
            other = File(lots, settled.model_copy(update={"sheet": options.sheet}), max_bytes, report)
            sheet, settled = other.required_lots(), other.options
        elif sheet is None:
            report.warn(Place(), "no_lots", 'No sheet lists lots. Name one "Lots", or set `sheet`.')
        reading = Reading(settled, report)
        floor = file.book and FloorSheets(file.book, file.roles, reading)
        listed = None if sheet is None else read_lots(sheet, reading)
        return _finished(file.fields | (floor.read() if floor else {}), listed, options, reading, limits)


def import_lots_into(
    problem: Json, lots: bytes, options: ProblemOptions, max_bytes: int, limits: Limits = ANY_SIZE
) -> Json:
    """A JSON problem with a lot list in place of its jobs, in the shape of `ImportedProblemOut`."""
    _check_floor(problem, limits)
    own = {"origin": problem.get("origin"), "time_unit": problem.get("time_unit") or "minute"}
    own = {name: value for name, value in own.items() if value is not None}
    for name, value in own.items():
        if getattr(options, name) not in (None, value):
            raise bad_option(
                name, f"The problem has {quote(value)}, which its numbers rest on. Change it there."
            )
    if options.time_zone is None and problem.get("time_zone"):
        own["time_zone"] = problem["time_zone"]
    with _reporting() as report:
        file = File(lots, options.model_copy(update=own), max_bytes, report)
        reading = Reading(file.options, report)
        reading.tool_names = {str(tool["id"]) for tool in problem.get("tools") or ()}
        if problem.get("jobs"):
            report.warn(Place(), "lots_replaced", "The lot list takes the place of the problem's jobs.")
        # The list's zone must not move the hours of the problem's own calendars.
        listed, keeps_zone = read_lots(file.required_lots(), reading), bool(problem.get("calendars"))
        return _finished(dict(problem), listed, options, reading, limits, keeps_zone)


def import_lots_request(body: object, options: ProblemOptions, max_bytes: int, limits: Limits) -> Json:
    """As `import_lots_into`, for a body in the shape of `LotsIntoIn`."""
    try:
        request = _LotsInto.model_validate(body)
    except ValidationError as error:
        raise InvalidInputError(faults_from_validation(error, _LotsInto)) from None
    return import_lots_into(request.problem, request.file, options, max_bytes, limits)


@contextmanager
def _reporting() -> Iterator[Report]:
    """A refusal keeps the warnings so far: one of them is often its cause."""
    report = Report()
    try:
        yield report
    except InvalidInputError as error:
        raise InvalidInputError(error.faults, report.warnings) from None


def _finished(
    problem: Json,
    lots: LotList | None,
    options: ProblemOptions,
    reading: Reading,
    limits: Limits,
    keeps_zone: bool = False,
) -> Json:
    problem["jobs"] = lots.jobs if lots else []
    if lots:
        check_routes(problem, lots, reading.report)
    reading.report.log.raise_if_any()
    complete_floor(problem, options, reading.report)
    if lots:
        fit_to_floor(problem, lots, reading.report)
    problem["time_unit"] = reading.frame.time_unit
    if origin := reading.frame.settle_origin():
        problem["origin"] = origin
        if reading.frame.zone_name and not (keeps_zone or problem.get("time_zone")):
            problem["time_zone"] = reading.frame.zone_name
    limits.check_size(problem, "")
    with reading.faults_in_cells():
        parsed = parse_problem(problem, limits=limits)
    said = reading.report.warnings
    codes = {warning.code for warning in said}
    more = [
        reading.in_cells(each) for each in problem_warnings(problem, parsed, "") if each.code not in codes
    ]
    return _answer({"problem": problem}, lots.held if lots else [], [*more, *said])


def _answer(fields: Json, held: list[Json], warnings: list[Fault]) -> Json:
    return fields | ({"held": held} if held else {}) | {"warnings": [asdict(warning) for warning in warnings]}


def _check_floor(problem: Json, limits: Limits) -> None:
    if not problem.get("machines"):  # they are yet to come, so what refers to them cannot be checked
        stand_in = {"machines": [{"id": "T1"}], "jobs": []}
        try:
            ProblemIn.model_validate(problem | stand_in)
        except ValidationError as error:
            raise InvalidInputError(faults_from_validation(error, ProblemIn)) from None
        problem = stand_in | {name: problem.get(name) for name in ("origin", "time_unit", "time_zone")}
    parse_problem(problem | {"jobs": []}, limits=limits)


def _check_shape(jobs: list[Json]) -> None:
    with suppress(
        ValidationError
    ):  # one by one, which keeps no models alive, until there is a fault to place
        for job in jobs:
            JobIn.model_validate(job)
        return
    try:
        _Jobs.model_validate({"jobs": jobs})
    except ValidationError as error:
        raise InvalidInputError(faults_from_validation(error, _Jobs)) from None
