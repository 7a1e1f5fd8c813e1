"""What the service has to offer: its algorithms and example problems."""

from typing import Any

from fastapi import APIRouter
from pydantic import BaseModel, Field

from app.formats.examples import examples
from app.solvers.registry import ALGORITHMS

router = APIRouter(tags=["Catalogue"])


class AlgorithmOut(BaseModel):
    name: str
    summary: str
    takes: str = Field(description="The problems that it takes.")
    parameters: dict[str, Any] = Field(description="The JSON schema of `options.parameters`.")


class AlgorithmsOut(BaseModel):
    algorithms: list[AlgorithmOut]


class ExampleOut(BaseModel):
    name: str
    summary: str
    problem: dict[str, Any] = Field(description="Ready to be the `problem` of `POST /v1/runs`.")


class ExamplesOut(BaseModel):
    examples: list[ExampleOut]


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


def example_bodies(**other_fields: object) -> dict[str, object]:
    """Each example problem as an OpenAPI example of a request's body."""
    return {
        each.name: {
            "summary": f"{each.name}: {each.summary}",
            "value": {**other_fields, "problem": each.problem},
        }
        for each in examples().values()
    }
