"""The FastAPI application. As a module, it prints the OpenAPI description."""

import json
from functools import cache
from importlib.metadata import version

from fastapi import Depends, FastAPI
from fastapi_swagger import patch_fastapi

from app.api import (
    access,
    catalogue,
    comparisons,
    evaluations,
    exports,
    floor_history,
    floor_plans,
    floors,
    health,
    imports,
    metrics,
    page,
    reasons,
    run_results,
    runs,
)
from app.api.access import require_any_key, require_key
from app.api.context import ApiContext
from app.api.errors import handle_errors
from app.api.openapi import describe, errors
from app.api.request_log import RequestLog
from app.api.sites import SiteGuard

_DESCRIPTION = """Schedules semiconductor test floors. Post lots and testers, and get a checked schedule.

To try it, open **POST /v1/runs**, choose an example and press **Execute**.
Times are in the problem's `time_unit`, minutes by default. Time limits and waits are in seconds.
"""
_SWAGGER = {
    "tryItOutEnabled": True,
    "displayRequestDuration": True,
    "defaultModelsExpandDepth": 0,
    "validatorUrl": None,  # the default is a public site
}


def create_app(context: ApiContext) -> FastAPI:
    app = _routes()
    app.state.context = context
    return app


def _routes() -> FastAPI:
    app = FastAPI(
        title="Testfloor",
        version=version("testfloor"),
        description=_DESCRIPTION,
        docs_url=None,
        redoc_url=None,
        swagger_ui_oauth2_redirect_url=None,
        responses=errors(403, 500),
        generate_unique_id_function=lambda route: route.name,
    )
    for guard, prefix, nouns in (
        (
            require_key,
            "/v1",
            (runs, run_results, exports, reasons, comparisons, floors, floor_plans, floor_history),
        ),
        (require_any_key, "/v1", (evaluations, imports, catalogue, access)),
        (require_any_key, "", (metrics,)),
    ):
        for noun in nouns:
            app.include_router(
                noun.router, prefix=prefix, dependencies=[Depends(guard)], responses=errors(401, 429, 503)
            )
    app.include_router(
        floors.deleting, prefix="/v1", dependencies=[Depends(require_key)], responses=errors(401, 429, 503)
    )
    app.include_router(health.router)
    app.include_router(page.router)
    handle_errors(app)
    app.add_middleware(SiteGuard)
    app.add_middleware(RequestLog)  # the last is the outermost
    patch_fastapi(
        app, swagger_ui_parameters=_SWAGGER
    )  # serves Swagger UI's files itself, for closed networks
    app.openapi = cache(lambda: describe(app))  # type: ignore[method-assign]
    return app


if __name__ == "__main__":
    print(json.dumps(_routes().openapi(), indent=1))
