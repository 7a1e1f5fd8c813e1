"""Where the events leave each lot."""

from app.floors.rendering.instants import instants
from app.floors.routes import Routes
from app.floors.state import FloorState, Json


def render_lots(state: FloorState) -> list[Json]:
    routes, origin, unit, lots = Routes(state), state.local_origin, state.unit_seconds, []
    for name, lot in state.lots.items():
        left, running = routes.left(lot), lot.running
        done = [step.id for step in routes.done(lot)] if lot.finished else []
        status = "running" if running else "waiting" if left else "removed" if lot.removed else "finished"
        lots.append(
            {
                "id": name,
                "status": status,
                "held": lot.held,
                "operation": running.operation if running else left[0].id if left else None,
                "machine": running and running.machine,
                **instants(origin, unit, start=running.at if running else None),
                "finished": [step for step in done if step not in lot.presumed],
                "presumed": [step for step in done if step in lot.presumed],
                "job": lot.job,
            }
        )
    return lots
