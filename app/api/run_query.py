"""The filters and pages of the list of runs."""

from datetime import UTC, datetime, timedelta

from pydantic import AwareDatetime, Field, field_validator

from app.formats.faults import WireModel
from app.storage.records import Run, Status
from app.storage.runs import RunFilter

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MICROSECOND = timedelta(microseconds=1)


class RunQuery(WireModel):
    status: list[Status] = Field([], description="Repeat it for several.")
    algorithm: str | None = Field(None, description="Only runs of this algorithm.")
    name: str | None = Field(None, description="The problem's exact name.")
    floor: str | None = Field(None, description="Only this floor's replans and what-ifs.")
    created_after: AwareDatetime | None = Field(
        None, description="Only runs created after this RFC 3339 timestamp."
    )
    created_before: AwareDatetime | None = Field(
        None, description="Only runs created before this RFC 3339 timestamp."
    )
    limit: int = Field(50, ge=1, le=500, description="The most runs on a page.")
    cursor: str | None = Field(
        None, pattern=r"^[0-9]{1,17}_[0-9a-f-]{36}$", description="The `next_cursor` of the page before."
    )

    @field_validator("created_after", "created_before")
    @classmethod
    def _in_utc(cls, instant: datetime | None) -> datetime | None:
        try:
            return instant and instant.astimezone(UTC)
        except OverflowError:
            raise ValueError("Expected a time within the years 1 to 9999") from None

    def wanted(self) -> RunFilter:
        return RunFilter(
            self.status, self.algorithm, self.name, self.created_after, self.created_before, self.floor
        )

    def older_than(self) -> tuple[datetime, str] | None:
        if self.cursor is None:
            return None
        microseconds, _, run_id = self.cursor.partition("_")
        return _EPOCH + int(microseconds) * _MICROSECOND, run_id


def cursor_after(run: Run) -> str:
    return f"{(run.created_at - _EPOCH) // _MICROSECOND}_{run.id}"
