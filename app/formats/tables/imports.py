"""From a file's bytes to jobs, or to a whole problem. Faults are raised as `InvalidInputError`."""

from contextlib import suppress
from typing import Any

from pydantic import ValidationError

from app.formats.faults import InvalidInputError, WireModel, faults_from_validation
from app.formats.limits import ANY_SIZE, Limits
from app.formats.problem import parse_problem
from app.formats.problem.wire_jobs import JobIn
from app.formats.tables.delimited import read_delimited
from app.formats.tables.floor_sheets import read_floor
from app.formats.tables.lots import read_lots
from app.formats.tables.options import ProblemOptions, TableOptions
from app.formats.tables.reading import Reading
from app.formats.tables.settings_sheet import read_settings
from app.formats.tables.sheet import Place, Report, Sheet, bad_option, refusal
from app.formats.tables.sheet_roles import Roles, find_roles
from app.formats.tables.workbook import Workbook, is_workbook
from app.formats.wording import quote

Json = dict[str, Any]


class _Jobs(WireModel):
    jobs: list[JobIn]


class _File:
    """A CSV file or a workbook, with the options that its own settings complete."""

    def __init__(self, raw: bytes, options: ProblemOptions, max_bytes: int, report: Report) -> None:
        self.options, self.book, self.roles = options, None, Roles({}, {})
        self.fields: Json = {}
        self._csv = None if is_workbook(raw) else read_delimited(raw, options, report)
        if self._csv is None:
            self.book = Workbook(raw, max_bytes)
            self.roles = find_roles(self.book, options, report)
            if name := self.roles.sheets.get("settings"):
                self.options, self.fields = read_settings(self.book.sheet(name), options, report)

    def lots(self) -> Sheet | None:
        name = self.roles.sheets.get("lots")
        return self.book.sheet(name) if self.book and name else self._csv

    def required_lots(self) -> Sheet:
        if (sheet := self.lots()) is None:
            raise refusal("missing_sheet", 'No sheet lists lots. Name one "Lots", or set `sheet`.')
        return sheet


def import_jobs(raw: bytes, options: TableOptions, max_bytes: int) -> Json:
    """Data in the shape of `ImportedJobsOut`."""
    report = Report()
    file = _File(raw, ProblemOptions.model_validate(options.model_dump()), max_bytes, report)
    reading = Reading(file.options, report)
    jobs = read_lots(file.required_lots(), reading)
    for name in (*file.roles.sheets.values(), *file.roles.setups):
        if name not in (file.roles.sheets["lots"], file.roles.sheets.get("settings")):
            report.warn(
                Place(name), "sheet_ignored", "Only lots were read. Import the whole problem to use it."
            )
    try:
        with reading.faults_in_cells():
            _check_shape(jobs)
    except InvalidInputError as error:
        raise InvalidInputError([*report.log.faults, *error.faults]) from None
    report.log.raise_if_any()
    origin = reading.frame.settle_origin(jobs)
    return {"jobs": jobs, "origin": origin, "time_unit": reading.frame.time_unit, "warnings": report.warnings}


def import_problem(
    raw: bytes, options: ProblemOptions, max_bytes: int, lots: bytes | None = None, limits: Limits = ANY_SIZE
) -> Json:
    """Data in the shape of `ImportedProblemOut`. `lots` is a lot list to use in place of the file's own."""
    report = Report()
    file = _File(
        raw, options if lots is None else options.model_copy(update={"sheet": None}), max_bytes, report
    )
    sheet, settled = file.lots(), file.options
    if lots is not None:
        if file.book is None:
            raise refusal("invalid_file", "The floor must be a workbook or a JSON problem, not a CSV file.")
        if sheet is not None:
            report.warn(Place(sheet.name), "lots_replaced", "The lot list takes the place of these lots.")
        other = _File(lots, settled.model_copy(update={"sheet": options.sheet}), max_bytes, report)
        sheet, settled = other.required_lots(), other.options
    elif sheet is None:
        report.warn(Place(), "no_lots", 'No sheet lists lots. Name one "Lots", or set `sheet`.')
    reading = Reading(settled, report)
    jobs = [] if sheet is None else read_lots(sheet, reading)
    reading.frame.settle_origin(jobs)  # the lots' dates say more of the start than old downtime does
    floor = read_floor(file.book, file.roles, reading) if file.book else {}
    return _finished(file.fields | floor | {"jobs": jobs}, options.testers, reading, limits)


def import_lots_into(problem: Json, lots: bytes, options: ProblemOptions, max_bytes: int) -> Json:
    """A JSON problem with a lot list in place of its jobs, in the shape of `ImportedProblemOut`."""
    report = Report()
    parse_problem(
        {"machines": [{"id": "T1"}], "jobs": []} | {k: problem.get(k) for k in ("origin", "time_unit")}
    )
    own = {"origin": problem.get("origin"), "time_unit": problem.get("time_unit") or "minute"}
    own = {name: value for name, value in own.items() if value is not None}
    for name, value in own.items():
        if getattr(options, name) not in (None, value):
            raise bad_option(
                name, f"The problem has {quote(value)}, which its numbers rest on. Change it there."
            )
    file = _File(lots, options.model_copy(update=own), max_bytes, report)
    reading = Reading(file.options, report)
    if problem.get("jobs"):
        report.warn(Place(), "lots_replaced", "The lot list takes the place of the problem's jobs.")
    return _finished(problem | {"jobs": read_lots(file.required_lots(), reading)}, options.testers, reading)


def _finished(problem: Json, testers: int | None, reading: Reading, limits: Limits = ANY_SIZE) -> Json:
    reading.report.log.raise_if_any()
    if not problem.get("machines"):
        problem["machines"] = [
            {"id": name} for name in _tester_names(problem["jobs"], testers, reading.report)
        ]
    elif testers is not None:
        raise bad_option("testers", "The file lists its own testers. Leave `testers` out.")
    problem["time_unit"] = reading.frame.time_unit
    if origin := reading.frame.settle_origin(problem["jobs"]):
        problem["origin"] = origin
    limits.check_size(problem, "")
    with reading.faults_in_cells():
        parse_problem(problem, limits=limits)
    return {"problem": problem, "warnings": reading.report.warnings}


def _tester_names(jobs: list[Json], count: int | None, report: Report) -> list[str]:
    if count is not None:
        return [f"T{number}" for number in range(1, count + 1)]
    named = sorted(
        {name for job in jobs if isinstance(job.get("duration"), dict) for name in job["duration"]}
    )
    if not named:
        text = 'The file lists no testers. Set `testers` to their number, or list them in a sheet "Testers".'
        raise bad_option("testers", text, "missing_field")
    text = f"The file lists no testers, so the {len(named)} that the lots name were taken, all free and idle."
    report.assume("testers", text)
    return named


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
