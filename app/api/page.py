"""The planner's page."""

from fastapi import APIRouter

router = APIRouter()
