"""What the service has to offer: its algorithms and example problems."""

from typing import Any

from fastapi import APIRouter
from pydantic import BaseModel, Field

from app.api.openapi import shared_example
from app.formats.examples import examples
from app.solvers.registry import ALGORITHMS

router = APIRouter(tags=["Catalogue"])


class AlgorithmOut(BaseModel):
    name: str = Field(description="For `options.algorithm`.")
    summary: str = Field(description="What it does, in a sentence.")
    takes: str = Field(description="The problems that it takes.")
    parameters: dict[str, Any] = Field(description="The JSON schema of `options.parameters`.")


class AlgorithmsOut(BaseModel):
    algorithms: list[AlgorithmOut] = Field(description="The default comes first.")


class ExampleOut(BaseModel):
    name: str = Field(description="Also the `name` of its problem.")
    summary: str = Field(description="What it shows, and where it comes from.")
    problem: dict[str, Any] = Field(description="Ready to be the `problem` of `POST /v1/runs`.")


class ExamplesOut(BaseModel):
    examples: list[ExampleOut] = Field(description="The best one to start with comes first.")


@router.get("/algorithms")
def list_algorithms() -> AlgorithmsOut:
    """The values of `options.algorithm`."""
    return AlgorithmsOut(
        algorithms=[
            AlgorithmOut(
                name=each.name,
                summary=each.summary,
                takes=each.takes,
                parameters=each.parameters.model_json_schema(),
            )
            for each in ALGORITHMS.values()
        ]
    )


@router.get("/examples")
def list_examples() -> ExamplesOut:
    """Problems to try."""
    return ExamplesOut(
        examples=[ExampleOut.model_validate(each, from_attributes=True) for each in examples().values()]
    )


def example_bodies() -> dict[str, object]:
    """Each example problem as the body of a run or of a comparison."""
    return {
        each.name: shared_example(
            each.name, f"{each.name}: {each.summary}", {"options": {"time_limit": 3}, "problem": each.problem}
        )
        for each in examples().values()
    }
