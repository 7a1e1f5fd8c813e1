"""The parameters of `auto` and `search`."""

from pydantic import Field

from app.solvers.algorithm import Parameters


class SearchParameters(Parameters):
    steps: int | None = Field(
        default=None,
        ge=1,
        le=10**13,
        description="Search for this many moves, on one thread, so that the same problem and seed give"
        " the same schedule. The time limit still holds, and a run that reaches it is not repeatable.",
    )
