"""An exact method for independent machines: list what one machine can run, and choose among those loads."""

from app.solvers.loads.levels import applies, improve

__all__ = ["applies", "improve"]
