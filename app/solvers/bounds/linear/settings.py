"""The tuned constants of the linear bounds."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Settings:
    # Past this many changeovers in all, only the cheapest into each family are told apart.
    most_changeovers: int = 25_000
    fewest_ways_in: int = 6
    most_simplex_families: int = 40  # with more, a rough first-order solution comes much sooner
    most_lookups: int = 1_000_000  # of setup times, to build the program
    deadlines: int = 8  # the times by which cuts count a set's work
    largest_set: int = 30  # of families in a cut
    least_violation: float = 0.05  # of a cut that is worth adding
    patience: int = 3  # rounds of cuts without a better bound
    most_assignments: int = 20_000  # operations times machines, for the loads of tools
    assignment_effort: float = 0.5  # in CP-SAT's own measure of time
