"""The tuned constants of the combinatorial bounds. They keep a large problem quick."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Settings:
    # Inner areas, and likewise tools, are looked at, the busiest first, up to either of these counts.
    most_areas: int = 80
    most_operations: int = 60_000
    most_weights: int = 6  # the distinct weights that get a capacity bound of their own
    most_lookups: int = 20_000  # past this many tables times families, a pool's changeovers count as free


SETTINGS = Settings()
