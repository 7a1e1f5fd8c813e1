"""The answers of the imports, for OpenAPI."""

from datetime import datetime

from pydantic import Base64Bytes, BaseModel, Field

from app.formats.faults import WarningOut, WireModel
from app.formats.problem.wire import ProblemIn, TimeUnit
from app.formats.problem.wire_jobs import JobIn

_HELD = "The lots on hold, which are not among the jobs. Absent if there are none."


class ImportedJobsOut(BaseModel):
    """Put `origin` and `time_unit` into the problem along with the jobs."""

    jobs: list[JobIn]
    held: list[JobIn] = Field([], description=_HELD)
    origin: datetime | None = Field(description="As given; else now, if the lots have dates.")
    time_unit: TimeUnit
    warnings: list[WarningOut]


class LotsIntoIn(WireModel):
    """A lot list, and the floor that is to run it."""

    problem: ProblemIn = Field(description="Its jobs are replaced.")
    file: Base64Bytes = Field(description="A CSV or XLSX file, in base64.")


class ColumnOut(BaseModel):
    header: str
    field: str | None = Field(description="What it is read as; null if it is only kept in `meta`.")
    unit: str | None = Field(
        description="As `column` takes it in brackets after the field, such as `s/unit`."
    )
    machine: str | None = Field(description="The machine or group whose times it holds.")
    time_of_day: bool = Field(description="It holds only the times of day of the field's dates.")


class PreviewOut(BaseModel):
    """How a lot list is laid out, whether or not its cells can be read."""

    sheet: str | None
    sheets: list[str]
    header_row: int
    columns: list[ColumnOut]
    rows: list[list[str]] = Field(description="The first five, as a spreadsheet shows them.")
    row_count: int
    origin: str | None = Field(description="As the options or the sheet of settings give it.")
    time_zone: str | None = Field(description="Likewise.")
    time_unit: TimeUnit


class ImportedProblemOut(BaseModel):
    problem: ProblemIn = Field(description="Valid, and ready for `POST /v1/runs`.")
    held: list[JobIn] = Field([], description=_HELD)
    warnings: list[WarningOut]
