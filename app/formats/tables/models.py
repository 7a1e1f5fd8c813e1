"""The answers of the imports, for OpenAPI."""

from datetime import datetime

from pydantic import BaseModel, Field

from app.formats.faults import WarningOut
from app.formats.problem.wire import ProblemIn, TimeUnit
from app.formats.problem.wire_jobs import JobIn


class ImportedJobsOut(BaseModel):
    """Put `origin` and `time_unit` into the problem along with the jobs."""

    jobs: list[JobIn]
    origin: datetime | None = Field(description="As given; else a proposal, if the lots have dates.")
    time_unit: TimeUnit
    warnings: list[WarningOut]


class ImportedProblemOut(BaseModel):
    problem: ProblemIn = Field(description="Valid, and ready for `POST /v1/runs`.")
    warnings: list[WarningOut]
