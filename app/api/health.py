"""Probes for a load balancer or a service manager. They need no key."""

import logging
from typing import Literal

from fastapi import APIRouter, HTTPException
from pydantic import BaseModel, Field

from app.api.context import Context
from app.api.errors import RETRY_SOON
from app.api.openapi import errors
from app.startup import WithoutRepeats

router = APIRouter(prefix="/health", tags=["Health"])

log = logging.getLogger(__name__)
log.addFilter(WithoutRepeats())


class LiveOut(BaseModel):
    status: Literal["live"] = Field(description="Always `live`.")


class ReadyOut(BaseModel):
    status: Literal["ready"] = Field(description="Always `ready`. A service that is not ready answers 503.")
    workers: int = Field(description="The warm workers on this database, whether idle or solving.")


@router.head("/live", include_in_schema=False)
@router.get("/live")
async def live() -> LiveOut:
    """The API process answers."""
    return LiveOut(status="live")


@router.head("/ready", include_in_schema=False)
@router.get("/ready", responses=errors(503))
def ready(context: Context) -> ReadyOut:
    """The database takes writes and, if this server has workers, one of them is warm."""
    warm, own = context.service.warm_workers(), context.own_workers()
    if obstacle := context.write_check.obstacle(context.service.database):
        log.warning("The database takes no writes: %s", obstacle)
        raise HTTPException(503, "The database takes no writes. The log has the cause.", RETRY_SOON)
    if own and not own & warm:
        detail = "No worker is warm yet. The first start compiles the solver, which takes about a minute."
        raise HTTPException(503, detail, RETRY_SOON)
    return ReadyOut(status="ready", workers=len(warm))
