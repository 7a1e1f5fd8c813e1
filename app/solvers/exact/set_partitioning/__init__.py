"""An exact method for independent machines: list what one machine can run, and choose among those loads."""

from app.solvers.exact.set_partitioning.levels import applies, improve

__all__ = ["applies", "improve"]
