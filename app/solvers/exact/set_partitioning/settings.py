"""The tuned constants of set partitioning."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Settings:
    # It gives up past any of these. Together they hold it to about 300 MB.
    most_lots: int = 2_000
    most_labels: int = 3_000_000  # kept for one class of machines; half as many of one length may be tried
    most_columns: int = 600_000
    longest_shortlist: int = 60_000
    first_shortlist: int = 300  # of columns for the integer program; each next one is twice as long
    dominance_passes: int = 3
    new_columns: int = 40  # that enter the linear program at a time


SETTINGS = Settings()
