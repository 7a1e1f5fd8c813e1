"""The answers of the imports, for OpenAPI."""

from datetime import datetime

from pydantic import Base64Bytes, BaseModel, Field

from app.formats.faults import WarningOut, WireModel
from app.formats.problem.wire import ProblemIn, TimeUnit
from app.formats.problem.wire_jobs import JobIn

_HELD = "The lots on hold, which are not among the jobs. Absent if there are none."
_WARNINGS = "What was skipped, assumed or looks wrong, each with its cell or option."


class ImportedJobsOut(BaseModel):
    """Put `origin`, `time_unit` and any `time_zone` into the problem along with the jobs."""

    jobs: list[JobIn] = Field(description="One for each lot that is to be planned, in the file's order.")
    held: list[JobIn] = Field([], description=_HELD)
    origin: datetime | None = Field(description="As given; else now, if the lots have dates.")
    time_unit: TimeUnit = Field(description="Of every plain number in the jobs that is a time.")
    time_zone: str | None = Field(
        None, description="Absent unless there is an origin, and the zone has a name."
    )
    warnings: list[WarningOut] = Field(description=_WARNINGS)


class LotsIntoIn(WireModel):
    """A lot list, and the floor that is to run it."""

    problem: ProblemIn = Field(description="Its jobs are replaced.")
    file: Base64Bytes = Field(description="A CSV or XLSX file, in base64.")


class ColumnOut(BaseModel):
    header: str = Field(description="As the file has it.")
    field: str | None = Field(description="What it is read as; null if it is only kept in `meta`.")
    unit: str | None = Field(
        description="As `column` takes it in brackets after the field, such as `s/unit`."
    )
    machine: str | None = Field(description="The machine or group whose times or tools it holds.")
    time_of_day: bool = Field(description="It holds only the times of day of the field's dates.")


class PreviewOut(BaseModel):
    """How a lot list is laid out, whether or not its cells can be read."""

    sheet: str | None = Field(description="The one that lists the lots; null in a CSV file.")
    sheets: list[str] = Field(description="All of the workbook's.")
    header_row: int = Field(description="From 1, as a spreadsheet counts.")
    columns: list[ColumnOut] = Field(description="From the left, up to 200.")
    rows: list[list[str]] = Field(description="The first five, as a spreadsheet shows them.")
    row_count: int = Field(description="The rows of data, without titles and totals.")
    origin: str | None = Field(description="As the options or the sheet of settings give it.")
    time_zone: str | None = Field(description="As the options or the sheet of settings give it.")
    time_unit: TimeUnit = Field(description="Of plain numbers whose header names no unit.")


class ImportedProblemOut(BaseModel):
    problem: ProblemIn = Field(description="Valid, and ready for `POST /v1/runs`.")
    held: list[JobIn] = Field([], description=_HELD)
    warnings: list[WarningOut] = Field(description=_WARNINGS)
