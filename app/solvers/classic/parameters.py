"""The methods' options."""

from typing import Literal

from pydantic import Field

from app.solvers.algorithm import Parameters


class EffropParameters(Parameters):
    position_limit: int | None = Field(
        3, strict=True, ge=1, description="The most consecutive jobs that an interchange moves; null for any."
    )
    starting_rule: Literal["eddlc", "edd"] = Field("eddlc", description="Builds the first schedule.")


class TabuParameters(Parameters):
    list_size: int = Field(
        7, strict=True, ge=1, le=1000, description="For how many moves a moved job is tabu."
    )
    patience: int = Field(
        20, strict=True, ge=1, description="It ends after this many moves without a new best."
    )
    starting_rule: Literal["eddlc", "edd"] = Field("edd", description="Builds the first schedule.")


class WeightedSavingsParameters(Parameters):
    alpha: float | None = Field(
        None,
        strict=True,
        ge=0,
        le=1,
        description="The weight of setup savings against slack. Default: try several and keep the best.",
    )


class StageParameters(Parameters):
    slack_share: float | None = Field(
        None,
        strict=True,
        gt=0,
        le=1,
        description="The part of a lot's slack that a stage may use up when more stages follow. "
        "Default: try several and keep the best.",
    )


class PositionParameters(Parameters):
    reduce_positions: bool = Field(
        False,
        strict=True,
        description="MIPH: give each machine only the estimated number of positions. "
        "The model is smaller, but may cut off the optimum, and so proves nothing.",
    )
