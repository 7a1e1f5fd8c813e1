"""The answers of the imports, for OpenAPI."""

from datetime import datetime

from pydantic import BaseModel, Field

from app.formats.problem.wire import ProblemIn, TimeUnit
from app.formats.problem.wire_jobs import JobIn


class WarningOut(BaseModel):
    """Something that was assumed, or left out."""

    pointer: str = Field(
        description="`/rows/ROW/HEADER`, after `/sheets/NAME` in a workbook; or `/query/NAME`."
    )
    code: str
    message: str


class ImportedJobsOut(BaseModel):
    """Put `origin` and `time_unit` into the problem along with the jobs."""

    jobs: list[JobIn]
    origin: datetime | None = Field(description="As given; else a proposal, if the lots have dates.")
    time_unit: TimeUnit
    warnings: list[WarningOut]


class ImportedProblemOut(BaseModel):
    problem: ProblemIn = Field(description="Valid, and ready for `POST /v1/runs`.")
    warnings: list[WarningOut]
