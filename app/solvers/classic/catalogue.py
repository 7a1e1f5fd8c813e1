"""The methods as the registry lists them."""

from app.solvers.algorithm import Algorithm

CLASSIC = (
    Algorithm(
        name="edd",
        summary="Earliest due date: a free machine takes the waiting lot that is due first.",
        takes="Every problem.",
        module="app.solvers.classic.edd",
    ),
    Algorithm(
        name="eddlc",
        summary="Earliest due date with least changeovers: a machine keeps its recipe until lots are urgent.",
        takes="Every problem.",
        module="app.solvers.classic.eddlc",
    ),
)
