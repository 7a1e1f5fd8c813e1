"""What the registry knows of an algorithm without importing its solver."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from app.domain.problem import Problem


class Parameters(BaseModel):
    """An algorithm's options. Used as it is, it takes none."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class SearchParameters(Parameters):
    """The options of `auto` and `search`."""

    steps: int | None = Field(
        default=None,
        ge=1,
        le=10**13,
        description="Search for this many moves, on one thread, so that the same problem and seed give"
        " the same schedule. The time limit still holds, and a run that reaches it is not repeatable.",
    )


def _takes_everything(problem: Problem, parameters: Any) -> None:
    return None


@dataclass(frozen=True, slots=True)
class Algorithm:
    name: str
    summary: str
    takes: str  # the problems it takes, in words
    # Holds `run(incumbent, budget, parameters)`. Imported on use, which keeps solvers out of the API process.
    module: str
    parameters: type[Parameters] = Parameters
    # Why it cannot take this problem with these parameters, naming an algorithm that can; None if it can.
    refusal: Callable[[Problem, Any], str | None] = _takes_everything
