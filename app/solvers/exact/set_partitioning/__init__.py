"""Set partitioning, for independent machines. A column is the set of lots that one machine runs."""

from app.solvers.exact.set_partitioning.levels import applies, improve

__all__ = ["applies", "improve"]
